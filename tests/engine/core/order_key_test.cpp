#include "engine/core/order_key.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

TEST(OrderKey, FitsBetweenAnyNeighbours) {
    forAllSeeds([](Dice& dice) {
        std::vector<std::string> keys;
        for (int i = 0; i < 100; ++i) {
            const int at = dice.below(keys.size() + 1);
            keys.insert(keys.begin() + at, orderBetween(at > 0 ? keys[at - 1] : "", at < i ? keys[at] : "").value());
        }
        EXPECT_EQ(std::ranges::adjacent_find(keys, std::greater_equal()), keys.end());
    });
}

TEST(OrderKey, StaysShortAfterManyAppends) {
    std::string key;
    for (int i = 0; i < 100'000; ++i) {
        const std::string last = std::exchange(key, orderAfter(key));
        ASSERT_LT(last, key);
    }
    EXPECT_LE(key.size(), 8U);
}

TEST(OrderKey, ARunInsertedBetweenTwoNeighboursStaysShort) {
    std::string key = "a0";
    for (int i = 0; i < 10'000; ++i) {
        const std::string last = std::exchange(key, orderBetween(key, "a1").value());
        ASSERT_LT(last, key);
        ASSERT_LT(key, "a1");
    }

    EXPECT_LE(key.size(), 8U);
}

TEST(OrderKey, ThereIsAlwaysRoomBeforeTheFirst) {
    std::string first = orderAfter("");
    for (int i = 0; i < 300; ++i) {
        const std::string second = std::exchange(first, orderBetween("", first).value());
        ASSERT_LT(first, second);
        ASSERT_FALSE(first.empty());
    }
}

/// Another program may write any bytes, below, between and above the digits that Diorama uses.
std::string foreignOrderKey(Dice& dice) {
    std::string key;
    for (int count = 1 + dice.below(3); count > 0; --count) {
        key += dice.pick(std::array{"-", "0", "1", "9", ":", "Z", "_", "a", "z", "~", "é"});
    }
    return key;
}

TEST(OrderKey, BetweenAnotherProgramsKeysLiesStrictlyBetweenOrIsNotGiven) {
    forAllSeeds([](Dice& dice) {
        for (int i = 0; i < 20; ++i) {
            const std::string before = foreignOrderKey(dice);
            const std::string after = foreignOrderKey(dice);

            if (const std::optional<std::string> key = orderBetween(before, after)) {
                EXPECT_LT(before, *key);
                EXPECT_LT(*key, after);
            }
        }
    });
}

TEST(OrderKey, CanFollowAnyKeyOfAnotherProgram) {
    forAllSeeds([](Dice& dice) {
        const std::string last = foreignOrderKey(dice);

        EXPECT_LT(last, orderAfter(last));
    });
}

TEST(OrderKey, NoneFitsBetweenEqualOrAdjacentKeys) {
    EXPECT_FALSE(orderBetween("a5", "a5"));
    EXPECT_FALSE(orderBetween("a", "a0"));
    EXPECT_FALSE(orderBetween("", "0"));
}

} // namespace

} // namespace diorama
