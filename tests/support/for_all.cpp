#include "tests/support/for_all.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace diorama {

void forAllSeeds(const std::function<void(Dice&)>& property) {
    EXPECT_TRUE(rc::check([&] {
        Dice dice(*rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())));
        property(dice);
        RC_ASSERT_FALSE(testing::Test::HasFailure());
    }));
}

} // namespace diorama
