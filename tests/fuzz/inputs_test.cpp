#include "tests/fuzz/parsers.h"
#include "tests/support/scenes.h"

namespace diorama {

TEST(Fuzz, EveryParserSurvivesItsSeedsAndWhatTheFuzzerFound) {
    for (const auto& [name, parse] : fuzzedParsers()) {
        int inputs = 0;
        for (const auto& entry : std::filesystem::directory_iterator(sourcePath("tests/fuzz/inputs") / name)) {
            EXPECT_NO_THROW(parse(must(readFile(entry.path())))) << entry.path();
            ++inputs;
        }
        EXPECT_GT(inputs, 0) << name;
    }
}

} // namespace diorama
