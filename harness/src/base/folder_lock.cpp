#include "base/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <cerrno>

#include "base/files.hpp"
#include "base/text.hpp"
#include "milne/error.hpp"

namespace milne::harness::inline base {

Descriptor lock_folder(const std::string& folder) {
  make_folder(folder);
  Descriptor lock(open((folder + "/.lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (!lock) throw_file_error("write in", folder);
  // Some cluster file systems have no locks; work must go on there.
  if (flock(lock.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(
        fmt::format("{} is in use by another Milne process; wait for it, or choose another --out",
                    in_quotes(folder)));
  }
  return lock;
}

}  // namespace milne::harness::inline base
