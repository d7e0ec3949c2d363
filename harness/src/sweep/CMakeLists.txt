target_sources(milne_harness PRIVATE deliver.cpp digest.cpp folder_lock.cpp interrupt.cpp journal.cpp
  ledger.cpp line_up.cpp list_command.cpp memory.cpp merge_command.cpp plan.cpp progress.cpp references.cpp
  run_command.cpp scheduler.cpp shard.cpp solver_spec.cpp supplier_files.cpp worker_handle.cpp
  worker_pool.cpp)
