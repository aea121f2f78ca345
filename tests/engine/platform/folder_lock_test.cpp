#include "engine/platform/folder_lock.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

TEST(FolderLock, HasOneHolderAtATime) {
    const Sandbox folder;
    FolderLock first;
    FolderLock second;
    ASSERT_TRUE(first.tryLock(folder.path()));

    EXPECT_FALSE(second.tryLock(folder.path()));
    EXPECT_FALSE(second.isLocked());

    first.unlock();
    EXPECT_TRUE(second.tryLock(folder.path()));
}

TEST(FolderLock, EndsWithItsHolder) {
    const Sandbox folder;
    ASSERT_TRUE(FolderLock().tryLock(folder.path()));

    EXPECT_TRUE(FolderLock().tryLock(folder.path()));
}

TEST(FolderLock, NeedsAFolderThatExists) {
    const Sandbox folder;

    EXPECT_FALSE(FolderLock().tryLock(folder / "missing"));
}

} // namespace

} // namespace diorama
