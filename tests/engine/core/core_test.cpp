#include "engine/core/id.h"
#include "engine/core/order_key.h"
#include "engine/core/text.h"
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

TEST(Id, KeepsAnySpellingAndSortsAsText) {
    const std::array<std::string, 6> texts{"000000000000", "0a1b2c3d4e5f", "0a1b2c3d4e5F", "Wall", "ffffffffffff", "é"};
    for (const std::string& a : texts) {
        EXPECT_EQ(Id(a).text(), a);
        for (const std::string& b : texts) {
            EXPECT_EQ(Id(a) < Id(b), a < b) << a << ' ' << b;
        }
    }
}

TEST(Text, ReadsMarkedEncodingsAsUtf8) {
    using namespace std::string_literals;
    EXPECT_EQ(must(textToUtf8("\xEF\xBB\xBF{é")), "{é");
    EXPECT_EQ(must(textToUtf8("\xFF\xFE{\0\xE9\0\x3D\xD8\x00\xDE"s)), "{é😀");
    EXPECT_EQ(must(textToUtf8("\xFE\xFF\0{\0\xE9"s)), "{é");
    EXPECT_EQ(validUtf8("caf\xE9"), "café");
}

} // namespace

} // namespace diorama
