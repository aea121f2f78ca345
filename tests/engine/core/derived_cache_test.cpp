#include "engine/core/derived_cache.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

namespace diorama {

namespace {

using NumberNames = DerivedCache<int, std::string>;

/// A new source at a chosen address, as an allocator gives when it reuses the memory of a dead one.
NumberNames::Handle sourceAt(const int& storage) {
    return {&storage, [](const int*) {}};
}

TEST(DerivedCache, TellsEqualSourcesApart) {
    NumberNames cache;
    const auto stored = std::make_shared<const int>(1);
    const auto equal = std::make_shared<const int>(1);

    cache.store(stored, "one");

    EXPECT_THAT(cache.find(stored), testing::Pointee(std::string("one")));
    EXPECT_EQ(cache.find(equal), nullptr);
    EXPECT_EQ(cache.size(), 1U);
}

TEST(DerivedCache, DoesNotKeepASourceAlive) {
    NumberNames cache;
    const auto source = std::make_shared<const int>(1);

    cache.store(source, "one");

    EXPECT_EQ(source.use_count(), 1);
}

TEST(DerivedCache, DoesNotTakeANewSourceForADeadOneAtTheSameAddress) {
    NumberNames cache;
    const int storage = 0;
    cache.store(sourceAt(storage), "dead");

    const NumberNames::Handle successor = sourceAt(storage);
    EXPECT_EQ(cache.find(successor), nullptr);

    cache.store(successor, "new");
    cache.collect();
    EXPECT_THAT(cache.find(successor), testing::Pointee(std::string("new")));
}

TEST(DerivedCache, FreesDeadValuesOnlyWhenItIsCollected) {
    NumberNames cache;
    const auto living = std::make_shared<const int>(1);
    cache.store(std::make_shared<const int>(2), "dead");
    cache.store(living, "living");
    EXPECT_EQ(cache.size(), 2U);

    cache.collect();

    ASSERT_EQ(cache.size(), 1U);
    EXPECT_EQ(cache.items().front().value, "living");
    EXPECT_EQ(cache.items().front().source.lock(), living);
}

TEST(DerivedCache, ReportsEachDroppedValueOnce) {
    std::vector<std::string> dropped;
    NumberNames cache([&](const std::string& name) { dropped.push_back(name); });
    const int storage = 0;
    cache.store(sourceAt(storage), "displaced by a new source");

    NumberNames::Handle source = sourceAt(storage);
    cache.store(source, "replaced");
    cache.store(source, "collected");
    source.reset();
    cache.collect();
    cache.collect();

    EXPECT_THAT(dropped, testing::ElementsAre("displaced by a new source", "replaced", "collected"));
}

TEST(DerivedCache, KeepsAValueInPlaceWhileItGrows) {
    NumberNames cache;
    const auto first = std::make_shared<const int>(0);
    const std::string* place = &cache.store(first, "first");

    for (int i = 0; i < 1000; ++i) {
        cache.store(std::make_shared<const int>(i), "other");
    }
    cache.collect();

    EXPECT_EQ(cache.find(first), place);
}

TEST(DerivedCache, StaysSmallWhileSourcesComeAndGo) {
    NumberNames cache;
    const std::vector<int> storage(1000);

    for (const int& place : storage) {
        cache.collectIfGrown();
        cache.store(sourceAt(place), "short-lived");
        ASSERT_LT(cache.size(), 20U);
    }
}

TEST(SweepSchedule, VisitsEachEntryOfAGrowingTableOnlyAFewTimes) {
    constexpr std::size_t finalSize = 100'000;
    SweepSchedule schedule;
    std::size_t visits = 0;

    for (std::size_t size = 1; size <= finalSize; ++size) {
        if (schedule.isDue(size)) {
            visits += size;
            schedule.noteSweep(size);
        }
    }

    EXPECT_LE(visits, 2 * finalSize);
}

} // namespace

} // namespace diorama
