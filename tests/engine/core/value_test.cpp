#include "engine/core/value.h"

#include <gtest/gtest.h>

namespace diorama {

namespace {

TEST(Value, OfOneKindNeverEqualsOneOfAnother) {
    const std::vector<Value> values{Value(),
                                    false,
                                    0,
                                    "",
                                    Id(),
                                    Numbers(),
                                    List(),
                                    Record(),
                                    true,
                                    1,
                                    "1",
                                    Id("1"),
                                    Numbers{{1}, 1},
                                    LongInteger{"1"},
                                    List{1},
                                    Record{{"1", 1}}};

    for (std::size_t a = 0; a < values.size(); ++a) {
        for (std::size_t b = 0; b < values.size(); ++b) {
            EXPECT_EQ(values[a] == values[b], a == b) << a << ' ' << b;
        }
    }
}

TEST(Value, ReadAsAnotherKindIsEmptyAndIsNotConverted) {
    const Value text = "12";

    EXPECT_EQ(text.get<double>(), nullptr);
    EXPECT_EQ(text.as<double>(), 0);
    EXPECT_FALSE(text.as<bool>());
    EXPECT_TRUE(text.as<List>().empty());
}

TEST(Value, ChangingACopyDeepDownLeavesTheOriginalAlone) {
    const Value original = Record{{"items", List{1, 2}}};

    Value copy = original;
    copy.get<Record>()->front().second.get<List>()->back() = 3;

    EXPECT_FALSE(copy == original);
    EXPECT_EQ(memberOf(original.as<Record>(), "items").as<List>().back().as<double>(), 2);
}

TEST(Record, ASetMemberKeepsItsPlaceAndANewOneComesLast) {
    Record record{{"z", 1}, {"m", 2}};

    setMember(record, "a", 3);
    setMember(record, "z", 4);

    EXPECT_TRUE(record == (Record{{"z", 4}, {"m", 2}, {"a", 3}}));
}

TEST(Record, ANullMemberIsToldFromAMissingOne) {
    const Record record{{"null", Value()}};

    EXPECT_NE(findMember(record, "null"), nullptr);
    EXPECT_EQ(findMember(record, "missing"), nullptr);
    EXPECT_TRUE(memberOf(record, "missing").isNull());
}

} // namespace

} // namespace diorama
