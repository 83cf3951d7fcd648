#pragma once

namespace assay {

enum class CheckKind {
  none,       ///< of the result that stands in for the checks of a broken exercise
  example,    ///< fixed cases
  property,   ///< generated cases
  cost,       ///< bounds counted work
  statistic,  ///< tests means or chances
  memory      ///< leaks
};

}  // namespace assay
