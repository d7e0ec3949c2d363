#include "milne/verify.hpp"

#include "largest_error.hpp"
#include "milne/slab.hpp"
#include "verify/identities.hpp"
#include "verify/residual.hpp"

namespace milne {

using namespace reference;

namespace {

// The residual is absolute, while near a face Q reaches the smaller of b and 1/sqrt(epsilon). With
// a wing, zeta-(infinity) is a difference as small as sqrt(epsilon).
int digits_for(const Problem& problem) {
  const double epsilon = problem.albedo().epsilon().value();
  const double b = std::min(problem.thickness().value(), longest_reach);
  double size = epsilon > 0 ? std::min(b, 1 / std::sqrt(epsilon)) : b;
  if (problem.kernel().type() == Kernel::Type::doppler) {
    size = std::sqrt(epsilon > 0 ? 1 / epsilon : b);
  }
  return 23 + static_cast<int>(std::log10(std::max(size, 1.0)));
}

// A face, its boundary layer, the interior, the other face, and some of the breaks.
std::vector<Wide> residual_depths(const Construction& c) {
  // A half-space is sampled as deep as its surface draws light from, where S0 may be far larger.
  const Wide diffusion = c.is_conservative() ? Wide() : 10 / sqrt(c.epsilon());
  const Wide extent = c.is_half_space() ? 1000 + diffusion : c.b();
  const Wide skin = std::min(extent, Wide(1));
  std::vector<Wide> depths{0.0, 1e-3 * skin, 0.37 * extent, extent - 0.2 * skin};
  const std::vector<Wide>& bounds = c.free_term().bounds();
  for (std::size_t i = 1; i + 1 < bounds.size(); i += std::max<std::size_t>(1, bounds.size() / 3)) {
    depths.push_back(bounds[i]);
  }
  if (!c.free_term().constant() && !c.is_half_space()) depths.push_back(extent);
  return depths;
}

}  // namespace

std::vector<Check> verify(const Problem& problem, Flaw flaw) {
  const Slab slab(problem);
  const Construction c(as_doubles(problem), digits_for(problem));
  std::vector<Check> checks = check_identities(c, flaw == Flaw::misprint);
  const Wide factor = flaw == Flaw::scaled ? Wide(1) + 1e-14 : Wide(1);
  const auto q = [&](const Wide& depth) { return factor * c.q(depth); };

  const Residual residual(c);
  const std::vector<Wide> depths = residual_depths(c);
  Wide worst;
  for (const Wide& depth : depths) worst = std::max(worst, abs(residual(q, depth)));
  Wide scale;
  for (const Wide& depth : depths) scale = std::max(scale, abs(c.free_term()(depth)));
  for (const Wide& depth : c.free_term().bounds()) {
    if (depth < 1e300) scale = std::max(scale, abs(c.free_term()(depth)));
  }
  checks.push_back({"residual", "|q - S0 - a Lambda q| / max |S0|",
                    static_cast<double>(scale.is_zero() ? worst : worst / scale), 1e-17,
                    c.free_term().constant() ? "bounds the relative error"
                                             : "bounds the error, times Q of the free term 1"});

  const auto rounded = [&](const Wide& depth) { return Wide(slab.q(static_cast<double>(depth))); };
  checks.push_back({"double", "the double-precision Q agrees with the wide one",
                    largest_error(c.free_term(), rounded, q), slab.accuracy(), ""});
  return checks;
}

}  // namespace milne
