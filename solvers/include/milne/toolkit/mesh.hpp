// Meshes that crowd towards the corners of a slab: its faces, and the breaks of its free term.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace milne::toolkit {

/// A depth as a corner and a signed offset from it, since 1000 - 1e-14 is 1000 in a double.
struct Point {
  double corner = 0;
  double offset = 0;

  /// Rounded, but never onto the corner from above it, where a free term has its deeper value.
  double depth() const;
};

/// The signed distance. It keeps its digits where both points are near one corner.
inline double operator-(const Point& to, const Point& from) {
  return (to.corner - from.corner) + (to.offset - from.offset);
}

/// Panel j runs from edge j to edge j + 1.
class Mesh {
 public:
  /// Throws std::invalid_argument unless there are two or more edges, strictly ascending.
  explicit Mesh(std::vector<Point> edges);

  std::size_t panel_count() const { return edges_.size() - 1; }
  const std::vector<Point>& edges() const { return edges_; }
  double width(std::size_t panel) const { return edges_[panel + 1] - edges_[panel]; }

  /// The point at a share, from 0 to 1, of the way down a panel.
  Point point_in(std::size_t panel, double share) const;

  /// The variable that runs from -1 at the top of a panel to 1 at its bottom.
  double coordinate(std::size_t panel, const Point& point) const {
    return ((point - edges_[panel]) - (edges_[panel + 1] - point)) / width(panel);
  }

  /// The panel that holds a point. An edge belongs to the deeper panel, the last edge to the last.
  std::size_t panel_at(const Point& point) const;

 private:
  std::vector<Point> edges_;
};

/// The layers between ascending corners share the panels equally, and each needs one. A layer of
/// thickness d with n panels has edges (d/2) (2i/n)^grading from each end: 1 is uniform.
Mesh graded_mesh(std::span<const double> corners, std::size_t panel_count, double grading);

/// The same, with edges (d/2) / ratio^(n/2 - i) from each end, for i from 1.
Mesh geometric_mesh(std::span<const double> corners, std::size_t panel_count, double ratio);

}  // namespace milne::toolkit
