#include "editor/operations/creation.h"
#include "editor/viewport/appearance.h"
#include "editor/viewport/object_overlays.h"
#include "engine/reflect/type_builder.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

/// No list in the scene or the editor knows this type.
struct Buoy : Spatial {
    static const Type& staticType() {
        static const Type described = TypeBuilder<Buoy>("buoy", "Buoy", &Spatial::staticType()).build();
        return described;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }
};

struct BellBuoy final : Buoy {
    static const Type& staticType() {
        static const Type described = TypeBuilder<BellBuoy>("bellBuoy", "Bell buoy", &Buoy::staticType()).build();
        return described;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }
};

void labelBuoy(Overlay& overlay, const PaneContext& /*context*/, const Buoy& buoy) {
    overlay.label({.text = "selected " + buoy.name});
}

[[maybe_unused]] const bool buoysRegistered =
    registerAppearance<Buoy>(Buoy::staticType(), {.iconInPanes = true, .drawSelected = labelBuoy}) &&
    registerAppearance<BellBuoy>(BellBuoy::staticType(), {.icon = [](const BellBuoy&) { return "sound"; }});

class ARegisteredAppearance : public Desk {
protected:
    template <class T>
    void addBuoy(const char* name, const Vec3& position) {
        auto buoy = makeObject<T>(name);
        buoy->id = Id(name);
        document.apply(addObject(document, std::move(buoy), position));
        select({});
    }

    /// The texts and the names of the icons that the pane shows.
    [[nodiscard]] std::vector<std::string> overlayLabels() const {
        Overlay overlay(context.view(), 1);
        drawObjectOverlays(overlay, context);

        std::vector<std::string> texts;
        std::ranges::transform(overlay.labels(), std::back_inserter(texts), &OverlayLabel::text);
        return texts;
    }

    void SetUp() override {
        load({});
        take("select");
    }
};

TEST_F(ARegisteredAppearance, GivesAnIconThatAClickPicks) {
    addBuoy<Buoy>("port", {-3, 1, 0});
    EXPECT_THAT(overlayLabels(), testing::ElementsAre("buoy"));

    click(pixelOf({-3, 1, 0}));
    EXPECT_THAT(selected(), testing::ElementsAre("port"));
}

TEST_F(ARegisteredAppearance, DrawsItsOverlayOnlyForTheSelectedObjects) {
    addBuoy<Buoy>("port", {-3, 1, 0});
    addBuoy<Buoy>("starboard", {3, 1, 0});
    pane.icons = false;

    select({"starboard"});
    EXPECT_THAT(overlayLabels(), testing::ElementsAre("selected starboard"));
}

TEST_F(ARegisteredAppearance, IsInheritedWhereASubtypeSetsNothing) {
    addBuoy<BellBuoy>("bell", {-3, 1, 0});

    select({"bell"});
    EXPECT_THAT(overlayLabels(), testing::ElementsAre("selected bell", "sound"));
}

TEST_F(ARegisteredAppearance, GoesWithAnObjectThatIsUndone) {
    addBuoy<Buoy>("port", {-3, 1, 0});

    document.undo();
    EXPECT_THAT(overlayLabels(), testing::IsEmpty());
}

} // namespace

} // namespace diorama
