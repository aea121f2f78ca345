#include "editor/operations/creation.h"
#include "editor/ui/inspector/inspector_section.h"
#include "editor/ui/widgets/fold.h"
#include "engine/reflect/type_builder.h"
#include "tests/ui/window.h"

#include <QLabel>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// Its own section has the same label as a light's.
struct Lighthouse : Node {
    bool turning = false;

    static const Type& staticType() {
        static const Type described = TypeBuilder<Lighthouse>("lighthouse", "Light", &Node::staticType())
                                          .add("turning", &Lighthouse::turning, {.label = "Turning"})
                                          .build();
        return described;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }
};

struct RuinedLighthouse final : Lighthouse {
    static const Type& staticType() {
        static const Type described = TypeBuilder<RuinedLighthouse>("ruin", "Ruin", &Lighthouse::staticType()).build();
        return described;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }
};

void addLighthouseRows(QVBoxLayout& column, const SectionContext& context) {
    addGeneratedRows(column, context);
    column.addWidget(new QLabel("Keeper"));
}

void addRuinRows(QVBoxLayout& column, const SectionContext& /*context*/) {
    column.addWidget(new QLabel("Abandoned"));
}

[[maybe_unused]] const bool lighthousesRegistered =
    registerSection(Lighthouse::staticType(), {.key = "lighthouse", .fill = addLighthouseRows}) &&
    registerSection(RuinedLighthouse::staticType(), {.key = "lighthouse", .fill = addRuinRows});

class RegisteredTypes : public Window {
protected:
    void addAndSelect(const Type& type) const {
        document().apply(addObject(document(), newObject(type), Vec3(0)));
        settle();
    }

    [[nodiscard]] bool inspectorShows(const QString& text) const { return !named(text, "inspector").isEmpty(); }

    /// The keys of the inspector's outermost folds, from the top.
    [[nodiscard]] std::vector<std::string> inspectorSections() const {
        std::vector<std::string> keys;
        for (const Fold* fold : find("inspector")->findChildren<Fold*>()) {
            if (fold->isVisible() && !fold->objectName().startsWith("state.")) {
                keys.push_back(fold->objectName().toStdString());
            }
        }
        return keys;
    }
};

TEST_F(RegisteredTypes, ASectionSitsBesideTheGeneratedRowsAndIsNotFoundByItsLabel) {
    addAndSelect(Lighthouse::staticType());

    EXPECT_TRUE(inspectorShows("Turning"));
    EXPECT_TRUE(inspectorShows("Keeper"));
    EXPECT_FALSE(inspectorShows("Shines on"));
}

TEST_F(RegisteredTypes, ASubtypeReplacesOneSectionAndInheritsTheRest) {
    addAndSelect(RuinedLighthouse::staticType());

    EXPECT_TRUE(inspectorShows("Abandoned"));
    EXPECT_FALSE(inspectorShows("Turning"));
    EXPECT_THAT(inspectorSections(), testing::ElementsAre("spatial", "node", "lighthouse", "states", "inGame"));
}

TEST_F(RegisteredTypes, TheSectionsOfAShapeComeInTheOrderOfTheirRanks) {
    select({"b"});
    settle();

    EXPECT_THAT(inspectorSections(),
                testing::ElementsAre("spatial", "box", "surface", "layers", "states", "litBy", "inGame", "drawing"));
}

TEST_F(RegisteredTypes, TheAddMenuKeepsItsOrder) {
    QStringList names;
    for (const ActionRegistry::Entry& entry : window->actionRegistry().entries()) {
        if (entry.spec.id.startsWith("add.") && entry.menu.startsWith("Add")) {
            names << entry.spec.id.section('.', 1);
        }
    }

    EXPECT_EQ(names.join(' ').toStdString(),
              "box plane panel sphere cylinder cone room cutter pointLight spotLight sun ambientLight camera node "
              "particles text "
              "billboard switch fire smoke rain playerStart figure marker trigger note path pathPoint referenceImage "
              "screenText screenPanel lod cell portal bake");
}

} // namespace

} // namespace diorama
