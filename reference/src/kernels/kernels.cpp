#include "kernels/kernels.hpp"

#include <stdexcept>

#include "kernels/doppler.hpp"
#include "kernels/e1.hpp"
#include "kernels/psi.hpp"

namespace milne::reference {

const KernelModel& model_of(const Kernel& kernel) {
  switch (kernel.type()) {
    case Kernel::Type::e1:
      return e1_model;
    case Kernel::Type::psi:
      return psi_model;
    case Kernel::Type::doppler:
      return doppler_model;
  }
  throw std::logic_error("a kernel has no type");
}

}  // namespace milne::reference
