"""`ct` on the planted leaks of leaky/leaks.c, one at a time."""

from harness import whole_only
from test_ct_habits import LEAKS, HabitTest


class PlantedLeaks(HabitTest):
    def test_each_is_caught_and_named(self):
        self.assertGreaterEqual(len(LEAKS), 20)
        # The last first, since the first is in a signature, which is too slow for the quick run.
        for number, leak in self.share(reversed(list(enumerate(LEAKS))), 3):
            with self.subTest(leak):
                self.assert_caught(leak, 1 + number % 5)

    @whole_only("it runs five times under Valgrind")
    def test_the_seed_changes_no_finding(self):
        first, *others = [self.assert_caught("memcmp_of_points", seed) for seed in range(1, 6)]
        self.assertEqual(others, [first] * 4)
