#pragma once

#include <string_view>
#include <vector>

#include "process/confinement.hpp"

namespace assay {

enum class Isolation { namespaces, restricted, none };

std::string_view name_of(Isolation level);

struct Sandbox {
  Isolation level;
  /// Thread-safe. As root it gives the scratch folder and its content to an unprivileged user, so
  /// fill the folder first. Throws GraderFault if the access cannot be given.
  Confinement confine;
};

/// The strongest level, at most `strongest`, that passes a trial on this machine. `secrets` stay
/// unseen even under a system folder, or if a search path names them. Throws GraderFault, with the
/// remedies, if no level works.
Sandbox open_sandbox(const fs::path& confine_program, const std::vector<fs::path>& secrets,
                     Isolation strongest = Isolation::namespaces);

}  // namespace assay
