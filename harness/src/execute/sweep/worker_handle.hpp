#pragma once

#include <poll.h>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "base/descriptor.hpp"
#include "execute/worker/messages.hpp"

namespace milne::harness::execute {

struct Limits {
  double seconds = 0;  ///< For one call.
  std::size_t bytes = 0;
};

/// The sweep's side of one worker process. It never blocks: poll watched(), then call advance().
class WorkerHandle {
 public:
  WorkerHandle(const Origin& origin, const Limits& limits);
  WorkerHandle(const WorkerHandle&) = delete;
  WorkerHandle& operator=(const WorkerHandle&) = delete;
  ~WorkerHandle();

  /// May be given before the worker has started up.
  void submit(const Task& task);

  void add_watched(std::vector<pollfd>& watched) const;

  /// Takes in what has arrived and applies the limits. Gives the answer of the task once there is
  /// one, or, without a task, of starting up. A failure stops the worker.
  std::optional<Answer> advance();

  /// Asks it to finish, which the destructor allows a moment for.
  void dismiss();

  bool is_alive() const { return keeper_ != 0; }
  const std::vector<Announcement>& announcements() const { return announcements_; }

 private:
  using Clock = std::chrono::steady_clock;

  double time_allowed() const;
  bool read_log();
  std::optional<Answer> read_channel();
  std::optional<Answer> act_on(Message message);
  std::optional<Answer> apply_limits();
  Answer over_the_memory_limit(std::size_t bytes);
  Answer fail(Run run);
  Answer fail(Status status, std::string message);
  int stop();

  Limits limits_;
  bool is_process_;
  pid_t keeper_ = 0;
  Descriptor channel_;
  Descriptor log_;
  std::string unread_;
  std::string log_end_;
  std::vector<Announcement> announcements_;
  bool has_started_ = false;
  bool has_task_ = false;
  std::optional<Clock::time_point> dismissed_;
  Clock::time_point last_heard_;
  Clock::time_point last_weighed_;
};

/// Waits until one of them may have something new, or a limit may be due, or a signal arrives.
void wait_for_any(const std::vector<const WorkerHandle*>& workers);

}  // namespace milne::harness::execute
