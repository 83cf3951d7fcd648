#pragma once

namespace course {
struct NoSuchTitle {};
}  // namespace course
