// Under ASan, the reference and the mutator would spend a third of their time on allocating numbers.
#pragma once

namespace oddcheck {

/// From now on, GMP keeps the small blocks that this thread frees, and uses them again. They all come from
/// malloc, so a plugin that uses GMP may still free them itself.
void reuse_gmp_blocks();

}  // namespace oddcheck
