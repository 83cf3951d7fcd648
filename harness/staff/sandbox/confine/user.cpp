#include <grp.h>
#include <linux/capability.h>
#include <linux/securebits.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

#include "staff/sandbox/confine/confine.hpp"

namespace assay::confine {

void become(uid_t user, bool pass_folders) {
  __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
  __user_cap_data_struct held[2]{};
  require(syscall(SYS_capget, &header, held) == 0, "cannot read capabilities");
  const auto holds = [&](int capability) { return (held[0].effective >> capability & 1) != 0; };
  errno = EPERM;
  require(holds(CAP_KILL), "without CAP_KILL, another user's process could not be ended");

  // Containers usually have only the broader of the two.
  const int pass = holds(CAP_DAC_READ_SEARCH) ? CAP_DAC_READ_SEARCH : CAP_DAC_OVERRIDE;
  if (pass_folders) {
    // Unlike PR_SET_KEEPCAPS this also holds for access(), with which compilers look for files.
    require(prctl(PR_SET_SECUREBITS, SECBIT_NO_SETUID_FIXUP, 0, 0, 0) == 0,
            "cannot keep a capability");
  }
  require(setgroups(0, nullptr) == 0 && setresgid(user, user, user) == 0 &&
              setresuid(user, user, user) == 0,
          "cannot become an unprivileged user");

  const unsigned mask = pass_folders ? 1U << pass : 0;
  __user_cap_data_struct kept[2]{{mask, mask, mask}, {}};
  require(syscall(SYS_capset, &header, kept) == 0, "cannot drop capabilities");
  require(!pass_folders || prctl(PR_CAP_AMBIENT, PR_CAP_AMBIENT_RAISE, pass, 0, 0) == 0,
          "cannot keep a capability");
}

}  // namespace assay::confine
