#include "tests/app/command_line.h"
#include "tests/support/buildings.h"

namespace diorama {

namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Plans : public CommandLine {
protected:
    Plans() { folder.write("house.diorama", twoStoreyHouse().file()); }
};

TEST_F(Plans, APdfHasAPageOfRealTextAndNoPixelsForEachStorey) {
    ASSERT_EQ(run({"render", "house.diorama", "--drawing", "--size", "A1", "-o", "plan.pdf"}), 0) << printed;

    ASSERT_EQ(shell("pdfinfo plan.pdf; pdfimages -list plan.pdf | wc -l"), 0) << printed;
    EXPECT_THAT(printed, AllOf(testing::ContainsRegex("Pages: +2"), HasSubstr("(A1)"), testing::EndsWith("\n2\n")));

    // The hall's floor is 11.75 by 7.75 m.
    ASSERT_EQ(shell("pdftotext -f 1 -l 1 plan.pdf -"), 0) << printed;
    EXPECT_THAT(printed,
                AllOf(HasSubstr("house: Storey 1"), HasSubstr("Hall"), HasSubstr("91.1 m²"), Not(HasSubstr("Loft"))));
    for (const char* entry : {"Door", "Window", "Way up", "Start", "Trigger"}) {
        EXPECT_THAT(printed, HasSubstr(entry));
    }

    ASSERT_EQ(shell("pdftotext -f 2 -l 2 plan.pdf -"), 0) << printed;
    EXPECT_THAT(printed,
                AllOf(HasSubstr("Loft"), HasSubstr("Storey below"), Not(HasSubstr("Hall")), Not(HasSubstr("Start"))));
}

TEST_F(Plans, AnSvgIsWellFormedWhateverTheNamesAndGivesDimensionsOnRequest) {
    ASSERT_EQ(run({"render", "house.diorama", "--drawing", "--storey", "1", "--dimensions", "--title",
                   "<b>Café & \001co", "-o", "plan.svg"}),
              0)
        << printed;

    folder.write("texts.py", "import xml.etree.ElementTree as tree\n"
                             "print([each.text for each in tree.parse('plan.svg').iter() if each.text])\n");
    ASSERT_EQ(shell("python3 texts.py"), 0) << printed;
    EXPECT_THAT(printed, AllOf(HasSubstr("'<b>Café &  co'"), HasSubstr("'Hall'"), HasSubstr("'12'")));
}

TEST_F(Plans, AStrayObjectDoesNotShrinkThePlan) {
    SceneText house = twoStoreyHouse();
    house.nodes += ',' + blockRecord("stray", {{200, 0, 0}, {200.25, 0.25, 0.25}});
    folder.write("stray.diorama", house.file());

    ASSERT_EQ(shell("for f in house stray; do diorama render $f.diorama --drawing --storey 1 -o $f.svg; done; grep -ho "
                    "'Scale 1:[0-9]*' *.svg | uniq | wc -l"),
              0)
        << printed;
    EXPECT_EQ(printed, "1\n");
}

TEST_F(Plans, InsideAndStoreyChangeAPictureThatIsOtherwiseAsBefore) {
    ASSERT_EQ(
        shell("r() { diorama render house.diorama --view top --display drawing --size 200x140 --transparent \"$@\"; }; "
              "r -o whole.png; r --inside -o inside.png; r --storey 2 -o upper.png"),
        0)
        << printed;

    // The loft is on the left, and the hall's lower half on the right.
    EXPECT_GT(pixelAt(picture("whole.png"), 140, 70).r, pixelAt(picture("inside.png"), 140, 70).r + 0.05);
    EXPECT_EQ(pixelAt(picture("inside.png"), 140, 70).a, 1);
    EXPECT_LT(pixelAt(picture("upper.png"), 140, 70).a, 0.5);
    EXPECT_EQ(pixelAt(picture("upper.png"), 75, 70).a, 1);
}

TEST_F(Plans, AnExplodedViewNamesEachStorey) {
    ASSERT_EQ(run({"render", "house.diorama", "--exploded", "--drawing", "-o", "poster.svg"}), 0) << printed;
    EXPECT_THAT(must(readFile(folder / "poster.svg")), AllOf(HasSubstr(">Storey 1<"), HasSubstr(">Storey 2<")));
}

TEST_F(Plans, AStoreyThatIsNotThereAndAnSvgOfPixelsAreRefused) {
    EXPECT_EQ(run({"render", "house.diorama", "--storey", "3", "-o", "a.png"}), 1);
    EXPECT_THAT(printed, HasSubstr("there is no storey 3; the level has 2"));

    EXPECT_EQ(run({"render", "house.diorama", "-o", "a.svg"}), 2);
    EXPECT_THAT(printed, HasSubstr("give --drawing"));
    EXPECT_THAT(folder.fileNames(), AllOf(Not(testing::Contains("a.png")), Not(testing::Contains("a.svg"))));
}

} // namespace

} // namespace diorama
