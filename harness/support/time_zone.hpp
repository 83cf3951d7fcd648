#pragma once

#include <vector>

#include "support/moment.hpp"

// Zones by their names in the system's database, such as "Europe/Berlin". The C library has one
// zone for the whole process, so no other thread may be running.
namespace assay {

bool is_time_zone(const std::string& name);
std::vector<std::string> time_zones();

/// The same moment on that zone's clock.
Moment in_zone(const Moment& moment, const std::string& zone);

/// The moment at which that zone's clock shows what `reading` shows on its own.
Moment read_in_zone(const Moment& reading, const std::string& zone);

}  // namespace assay
