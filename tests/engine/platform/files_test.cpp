#include "engine/platform/files.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

TEST(TruncateAndAppend, ReplacesWhatFollowsTheLength) {
    Sandbox folder;
    const Path file = folder.write("journal", "whole\ntorn entry");

    must(truncateAndAppend(file, 6, "next\n"));

    EXPECT_EQ(must(readFile(file)), "whole\nnext\n");
}

TEST(TruncateAndAppend, CreatesNoFile) {
    const Sandbox folder;

    EXPECT_EQ(errorOf(truncateAndAppend(folder / "journal", 0, "entry\n")),
              "cannot be written: no such file or directory");
    EXPECT_TRUE(folder.fileNames().empty());
}

} // namespace

} // namespace diorama
