// A quantity against depth as Taylor polynomials, for values and averages in well under a
// microsecond.
//
// Each half of a layer is cut into octaves of the distance from its bound, where the quantity is
// singular. A panel is expanded when it is first needed, and halved for as long as the quantity
// changes by a large factor across it, so that decaying tails keep their digits. A value thus
// depends on its depth alone, not on which others were asked for.
#pragma once

#include <functional>
#include <memory>

#include "general/streams.hpp"
#include "numerics/lazy.hpp"

namespace milne::reference {

class PanelTable {
 public:
  /// The series in t at the depth  place + t * radius.
  using Expand = std::function<Series<long double>(const Place& place, long double radius)>;

  /// The average between two depths, in closed form.
  using Average = std::function<Wide(const Wide& from, const Wide& to)>;

  /// Keeps a reference to the free term. Closer to a bound than `finest`, the quantity is expected
  /// to be smooth. Where `average` is given, it spares a cell the many panels next to a bound.
  PanelTable(const FreeTerm& free_term, double finest, Expand expand, Average average);

  /// At a depth that need not be a double. Nothing close to a zero of the quantity, where the value
  /// is too small beside its neighbours to keep its digits.
  std::optional<long double> precise_value(const Wide& depth) const;

  // For these two, the bounds must be doubles.

  /// At a depth in the slab. At a break it is the deeper value.
  long double value(double depth) const;

  /// Between two depths in the slab, in order.
  long double average(double from, double to) const;

 private:
  struct Panel;
  using Slot = Lazy<std::unique_ptr<Panel>>;

  // Distances from a bound.
  struct Stretch {
    long double near;
    long double far;
  };

  struct Panel {
    long double centre;
    long double inverse_radius;
    Series<long double> series;
    long double size;   // Of the series.
    std::size_t terms;  // Those that matter, or 0 where the panel is halved.
    std::array<Slot, 2> halves;
    Lazy<long double> integral;

    long double at(long double distance) const;
  };

  struct HalfLayer {
    std::size_t layer;
    bool upper;
    std::vector<long double> edges;  // Of its octaves: from the middle of the layer down to 0.
    std::vector<Slot> octaves;
    std::vector<Lazy<long double>> from_bound;  // The integral out to each edge.

    std::size_t octave_of(long double distance) const;
    Stretch stretch_of(std::size_t octave) const { return {edges[octave + 1], edges[octave]}; }
  };

  std::size_t layer_of(double depth) const;
  const Panel& panel(const HalfLayer& half, const Slot& slot, Stretch whole) const;
  const Panel& panel_at(const HalfLayer& half, long double distance) const;
  long double from_bound(const HalfLayer& half, std::size_t edge) const;
  long double integral(const HalfLayer& half, Stretch part) const;
  long double integral(const HalfLayer& half, const Slot& slot, Stretch whole, Stretch part) const;

  const FreeTerm& free_term_;
  Expand expand_;
  Average average_;
  std::vector<long double> bounds_;
  std::vector<HalfLayer> halves_;  // The upper and the lower of each layer.
};

}  // namespace milne::reference
