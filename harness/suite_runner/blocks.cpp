#include "suite_runner/blocks.hpp"

#include <pthread.h>
#include <sys/mman.h>
#ifdef __linux__
#include <link.h>
#endif

#include <climits>
#include <cstring>
#include <map>
#include <mutex>
#include <utility>

#include "runner/channel.hpp"
#include "runner/meters.hpp"
#include "suite_runner/threads.hpp"

#ifdef ASSAY_SANITIZED
extern "C" std::size_t __asan_get_alloc_stack(void* block, void** trace, std::size_t room,
                                              int* thread);
#endif

namespace assay::runner {
namespace {

/// With more blocks alive at once, the records would use too much of the solution's memory.
constexpr std::size_t most_blocks = std::size_t{1} << 20;

struct Block {
  std::size_t size;
  std::uint64_t number;  ///< in the order of allocation
  bool is_reached = false;
  std::pair<const std::uintptr_t, Block>* next_to_search = nullptr;
};

/// Memory apart from the heap that is being watched, for one object at a time.
template <class T>
struct RecordAllocator {
  using value_type = T;

  RecordAllocator() = default;
  template <class Other>
  explicit RecordAllocator(const RecordAllocator<Other>& /*other*/) {}
  bool operator==(const RecordAllocator&) const = default;

  T* allocate(std::size_t /*one*/) {
    static T* unused =
        static_cast<T*>(mmap(nullptr, most_blocks * sizeof(T), PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    if (freed == nullptr) return unused++;
    return static_cast<T*>(std::exchange(freed, *static_cast<void**>(freed)));
  }

  void deallocate(T* record, std::size_t /*one*/) {
    *reinterpret_cast<void**>(record) = std::exchange(freed, record);
  }

  static inline void* freed = nullptr;
};

using Blocks = std::map<std::uintptr_t, Block, std::less<>,
                        RecordAllocator<std::pair<const std::uintptr_t, Block>>>;

/// Never destroyed, since blocks are freed until the process ends.
Blocks& live() {
  alignas(Blocks) static char room[sizeof(Blocks)];
  static Blocks& blocks = *new (room) Blocks;
  return blocks;
}

std::mutex recording;
std::uint64_t blocks_made = 0;
std::uint64_t first_of_test = 0;
bool has_missed_blocks = false;
thread_local bool is_unwatched = false;
Blocks::value_type* to_search = nullptr;

void record_block(std::uintptr_t start, std::size_t size, bool is_new) {
  const std::lock_guard lock(recording);
  if (!is_new) {
    live().erase(start);
  } else if (live().size() + 1 == most_blocks) {
    has_missed_blocks = true;
  } else if (!is_unwatched) {
    live().emplace(start, Block{size, blocks_made++});
  }
}

[[gnu::constructor(102)]] void start_watching() { watch_blocks(record_block); }

/// Marks each block that a word of this memory points into.
void search(std::uintptr_t start, std::uintptr_t end) {
  constexpr std::uintptr_t word = sizeof(std::uintptr_t);
  for (auto at = (start + word - 1) / word * word; at + word <= end; at += word) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): any word may be a pointer
    const std::uintptr_t pointer = *reinterpret_cast<const std::uintptr_t*>(at);
    if (pointer < live().begin()->first) continue;
    auto& found = *std::prev(live().upper_bound(pointer));
    // A pointer just past the end may be all that is left of an array.
    if (found.second.is_reached || pointer > found.first + found.second.size) continue;
    found.second.is_reached = true;
    found.second.next_to_search = std::exchange(to_search, &found);
  }
}

#ifdef __linux__
extern "C" void* __libc_stack_end;

int search_variables_of(dl_phdr_info* library, std::size_t /*size*/, void* /*state*/) {
  // ASan's own tables know every block.
  if (std::strstr(library->dlpi_name, "libasan") != nullptr) return 0;
  for (int index = 0; index < library->dlpi_phnum; ++index) {
    const auto& part = library->dlpi_phdr[index];
    const auto of_thread = reinterpret_cast<std::uintptr_t>(library->dlpi_tls_data);
    if (part.p_type == PT_TLS && of_thread != 0) search(of_thread, of_thread + part.p_memsz);
    const std::uintptr_t start = library->dlpi_addr + part.p_vaddr;
    if (part.p_type == PT_LOAD && (part.p_flags & PF_W) != 0) search(start, start + part.p_memsz);
  }
  return 0;
}

void search_variables_and_stack(const void* frame) {
  dl_iterate_phdr(search_variables_of, nullptr);
  for (pthread_key_t key = 0; key < PTHREAD_KEYS_MAX; ++key) {
    const void* volatile value = pthread_getspecific(key);
    const auto place = reinterpret_cast<std::uintptr_t>(&value);
    search(place, place + sizeof place);
  }
  search(reinterpret_cast<std::uintptr_t>(frame),
         reinterpret_cast<std::uintptr_t>(__libc_stack_end));
}
#else
void search_variables_and_stack(const void* /*frame*/) {}
#endif

void send_origin_of([[maybe_unused]] std::uintptr_t block) {
#ifdef ASSAY_SANITIZED
  protocol::Trace trace{protocol::Trace::Event::allocation, {}, {}};
  int thread = 0;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): it was one
  __asan_get_alloc_stack(reinterpret_cast<void*>(block), reinterpret_cast<void**>(trace.addresses),
                         std::size(trace.addresses), &thread);
  send(protocol::Kind::trace, bytes_of(trace));
#endif
}

}  // namespace

void start_test_blocks() {
  const std::lock_guard lock(recording);
  first_of_test = blocks_made;
}

std::int64_t report_lost_blocks(const void* frame) {
  std::int64_t lost = 0;
  std::pair<std::uint64_t, std::uintptr_t> oldest{UINT64_MAX, 0};
  {
    const std::lock_guard lock(recording);
    const PausedThreads others;
    if (!others.has_all() || has_missed_blocks || live().empty()) return 0;
    search_variables_and_stack(frame);
    others.for_each_stack(search);
    while (auto* reached = to_search) {
      to_search = reached->second.next_to_search;
      search(reached->first, reached->first + reached->second.size);
    }
    for (const auto& [start, block] : live()) {
      if (block.is_reached || block.number < first_of_test) continue;
      ++lost;
      oldest = std::min(oldest, {block.number, start});
    }
  }
  if (lost > 0) send_origin_of(oldest.second);
  return lost;
}

UnwatchedBlocks::UnwatchedBlocks() { is_unwatched = true; }
UnwatchedBlocks::~UnwatchedBlocks() { is_unwatched = false; }

}  // namespace assay::runner
