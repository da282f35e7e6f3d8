"""Each planted leak of `ct`, at each of five seeds."""

import test_ct_habits


class Leaks(test_ct_habits.HabitTest):
    def test_each_is_caught_at_each_seed(self):
        for leak in test_ct_habits.LEAKS:
            for seed in range(1, 6):
                with self.subTest(leak, seed=seed):
                    self.assert_caught(leak, seed)
