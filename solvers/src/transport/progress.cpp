#include "progress.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

namespace milne::transport {

Progress::Progress(const plugin::Request& request)
    : tolerance_(request.real("tolerance")), limit_(request.integer("iterations")) {}

void Progress::record(std::span<const double> changes, std::span<const double> scales) {
  constexpr double diverged = 1e60;  // Q / S0 is at most about the square of the thickness.
  ++iterations_;
  change_ = 0;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const double size = std::abs(changes[i]);
    if (!(size < diverged)) diverges_ = true;
    change_ = std::max(change_, size / scales[i]);
  }
}

bool Progress::finished() const { return diverges_ || converged() || iterations_ >= limit_; }

void Progress::report(plugin::Reply& reply) const {
  reply.counter("iterations", iterations_);
  if (diverges_) {
    reply.message("did not converge: the iteration diverges");
    return;
  }
  reply.counter("last_change", change_);
  if (converged()) return;
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(),
                "did not converge: iteration %d changed Q by %.1e, above the tolerance %g",
                iterations_, change_, tolerance_);
  reply.message(text.data());
}

}  // namespace milne::transport
