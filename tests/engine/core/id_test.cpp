#include "engine/core/id.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

#include <unordered_set>

namespace diorama {

namespace {

TEST(Id, KeepsAnySpellingAndSortsAsText) {
    const std::array<std::string, 6> texts{"000000000000", "0a1b2c3d4e5f", "0a1b2c3d4e5F", "Wall", "ffffffffffff", "é"};
    for (const std::string& a : texts) {
        EXPECT_EQ(Id(a).text(), a);
        for (const std::string& b : texts) {
            EXPECT_EQ(Id(a) < Id(b), a < b) << a << ' ' << b;
        }
    }
}

TEST(Id, TheEmptyTextIsNone) {
    EXPECT_EQ(Id(""), Id());
    EXPECT_FALSE(Id());
    EXPECT_EQ(Id().text(), "");
    EXPECT_TRUE(Id("000000000000")) << "all of its digits are zero, but it is an id";
}

TEST(Id, TwoAreEqualAndOrderedExactlyAsTheirTextsAre) {
    // Twelve lower-case hexadecimal digits are packed and anything else is interned, so these lie on both sides.
    const auto nearlyPacked = [](Dice& dice) {
        std::string text(10, '0');
        for (int extra = 1 + dice.below(3); extra > 0; --extra) {
            text += dice.pick(std::string_view("0fFg"));
        }
        return text;
    };

    forAllSeeds([&](Dice& dice) {
        const std::string a = nearlyPacked(dice);
        const std::string b = nearlyPacked(dice);

        EXPECT_EQ(Id(a).text(), a);
        EXPECT_EQ(Id(a) == Id(b), a == b) << a << ' ' << b;
        EXPECT_EQ(Id(a) < Id(b), a < b) << a << ' ' << b;
    });
}

TEST(Id, RandomOnesDifferAndComeBackFromTheirTwelveDigits) {
    std::unordered_set<Id> seen;
    for (int i = 0; i < 5000; ++i) {
        const Id id = Id::random();

        ASSERT_TRUE(seen.insert(id).second);
        ASSERT_EQ(id.text().size(), 12U);
        ASSERT_EQ(Id(id.text()), id);
    }
}

} // namespace

} // namespace diorama
