// The modes exp(-tau/u) of which every solution is made.
//
// In (A13) and (B7), the term of the root has the very form of the integrand, with 1/k for u and
// R for a psi(u) g(u) du. So the root is kept as one more mode, after those of the cut.
#pragma once

#include "paper/h_function.hpp"

namespace milne::reference {

template <class Real>
class Spectrum {
 public:
  using Long = Guarded<Real>;

  Spectrum(const TFunction<Real>& t, const Resolution& resolution)
      : a(t.a),
        epsilon(t.epsilon),
        root(find_root(t)),
        cut(CutRule<Real>(t, resolution).nodes()),
        u(positions()),
        cauchy(u, resolution.digits),
        h_function(cut, root),
        h(h_function.at_nodes(u, cauchy)) {
    for (const CutNode<Real>& node : cut) weight.push_back(node.psi_du * node.g);
    if (!root) return;
    weight.push_back(Real(root->r_over_a));
    const Long& k = root->k;
    if (k < largest_small_k) {
      // R / (2 H^2) tends to 1 with a. It is exp(-2 k z0), z0 being the extrapolation length.
      const Long z0 = log1p(2 * k / (1 - k)) / (2 * k) - h_function.theta_moment();
      log_reflection_ = -2 * k * z0;
      h_at_root = sqrt(a * root->r_over_a / 2 * exp(2 * k * z0));
    } else {
      h_at_root = h_function.at_inverse(k);
    }
    h.back() = Real(h_at_root);
  }

  std::size_t size() const { return u.size(); }

  /// 1/u of each, descending. That of the root is k itself, not its twice rounded inverse.
  std::vector<Real> rates() const {
    std::vector<Real> all;
    all.reserve(size());
    for (const CutNode<Real>& node : cut) all.push_back(1 / node.u);
    if (root) all.push_back(Real(root->k));
    return all;
  }

  /// q of (A15).
  Long q(const Long& b) const {
    return a * root->r_over_a / (2 * h_at_root * h_at_root) * exp(-root->k * b);
  }

  /// 1 - q, which is of the order of k b as a tends to 1.
  Long complement_of_q(const Long& b) const {
    return log_reflection_ ? -expm1(*log_reflection_ - root->k * b) : 1 - q(b);
  }

  Long a;
  Long epsilon;
  std::optional<Root<Real>> root;
  std::vector<CutNode<Real>> cut;
  std::vector<Real> u;
  CauchyMatrix<Real> cauchy;
  HFunction<Real> h_function;
  std::vector<Real> h;       ///< H(u)
  std::vector<Real> weight;  ///< psi g du, or R/a. The factor a is left out, as it may be 0.
  Long h_at_root = 1;

 private:
  // Up to here 1 - q may cancel, and theta_moment() is far from its singularity at k = 1.
  static constexpr double largest_small_k = 0.5;

  std::vector<Real> positions() const {
    std::vector<Real> all;
    all.reserve(cut.size() + 1);
    for (const CutNode<Real>& node : cut) all.push_back(node.u);
    if (root) all.push_back(Real(1 / root->k));
    return all;
  }

  std::optional<Long> log_reflection_;
};

}  // namespace milne::reference
