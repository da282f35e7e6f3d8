// Under ASan, the reference and the mutator would spend a third of their time on allocating numbers.
#pragma once

namespace oddcheck {

/// From now on, GMP keeps the small blocks that this thread frees, and uses them again. ASan then
/// misses a use of one that has been freed, so this is not for a process in which code under test may use
/// GMP.
void reuse_gmp_blocks();

}  // namespace oddcheck
