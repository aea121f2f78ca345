#include "editor/document/number_text.h"
#include "editor/operations/edit_target.h"
#include "editor/operations/state_edits.h"
#include "editor/operations/texture_layer_edits.h"
#include "tests/support/desk.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

class LookEdits : public Desk {
protected:
    LookEdits() {
        load({R"("camera":{"type":"camera","translation":[0,0,1]},"g":{"type":"node","states":{"fog":{"end":9}}},
                 "a":{"type":"panel","parent":"g","states":{"material":{"lit":false,"diffuse":[0.5,0.5,0.5,1]}}},"b":{"type":"box","translation":[9,2,0]})"});
    }

    [[nodiscard]] Vec4 middle() const { return pixelAt(draw(frameOf(document.scene(), 99, 99)), 49, 49); }

    void set(const EditTarget& subject, std::string_view key, const Value& value) {
        document.apply(Operation{"Set", subject.edit(document.scene(), key, [&](const Value&) { return value; })});
    }

    const std::vector<Id> a{Id("a")};
    const std::vector<Id> both{Id("a"), Id("b")};
    static constexpr std::size_t fog = stateKind<FogState>();
};

TEST_F(LookEdits, EditingAnInheritedStateOverridesItFromTheValueInForce) {
    EXPECT_EQ(originOf(object("a"), fog).setter, &object("g"));
    const EditTarget subject = EditTarget::ofState(a, fog);
    set(subject, "start", 2);
    EXPECT_EQ(originOf(object("a"), fog).source, StateSource::Here);
    EXPECT_EQ(subject.common(document.scene(), "end"), Value(9));
    document.apply(revertState(a, fog));
    EXPECT_EQ(subject.common(document.scene(), "start"), Value(0));
}

TEST_F(LookEdits, ASharedStateChangesForAllUntilItIsMadeUnique) {
    document.apply(shareState(document.scene(), both, fog, "Mist"));
    EXPECT_EQ(document.scene().useCount(originOf(object("a"), fog).sharedHere()), 2);
    set(EditTarget::ofState(a, fog), "end", 3);
    EXPECT_EQ(EditTarget::ofState(both, fog).common(document.scene(), "end"), Value(3));
    document.apply(overrideState(document.scene(), a, fog));
    set(EditTarget::ofState(a, fog), "end", 4);
    EXPECT_EQ(EditTarget::ofState(both, fog).common(document.scene(), "end"), std::nullopt);
}

TEST_F(LookEdits, EachBlendPresetIsRecognisedOnceApplied) {
    for (const BlendPreset& preset : blendPresets()) {
        document.apply(applyBlendPreset(document.scene(), a, preset));
        EXPECT_EQ(matchingBlendPreset(document.scene(), a), &preset);
    }
}

TEST_F(LookEdits, LayerPresetsGiveTheirFormulas) {
    Sandbox folder;
    const Path image = folder.writeImage("light.png", {0xff336600});
    const Vec3 light(0.2, 0.4, 0);
    const auto with = [&](const QString& label) {
        const auto preset = std::ranges::find_if(
            layerPresets(), [&](const LayerPreset& each) { return each.label.contains(label, Qt::CaseInsensitive); });
        EXPECT_TRUE(document.apply(addLayer(document.scene(), a, image, *preset)));
        const Vec4 color = middle();
        document.undo();
        return color;
    };
    EXPECT_THAT(with("light map"), hasColor(0.5 * light));
    EXPECT_THAT(with("add"), hasColor(0.5 + light));
    EXPECT_THAT(with("soft"), hasColor(0.5 + light - 0.5 * light));
    EXPECT_THAT(with("detail"), hasColor(light));
    EXPECT_THAT(with("decal"), hasColor(light));
}

TEST_F(LookEdits, AnUnreadableImageIsACheckerAndANote) {
    Sandbox folder;
    document.apply(addLayer(document.scene(), a, folder.write("broken.png", "no"), layerPresets().front()));
    EXPECT_THAT(message, testing::HasSubstr("broken.png"));
    EXPECT_EQ(targetOf<Image>(layersOf(object("a")).front().image)->textureOrPlaceholder(), placeholderTexture());
}

TEST(NumberText, EvaluatesArithmeticWithEitherDecimalMark) {
    EXPECT_EQ(evaluateNumber(u"2*1.5"), 3);
    EXPECT_EQ(evaluateNumber(u" -(3+0,5) / 2 m"), -1.75);
    for (const QStringView bad : {u"", u"1/0", u"nan", u"1e999", u"2+", u"(1", u"1.2.3"}) {
        EXPECT_EQ(evaluateNumber(bad), std::nullopt) << bad.toString().toStdString();
    }
    EXPECT_EQ(formatNumber(1.5), "1.5");
    EXPECT_EQ(formatNumber(-0.0), "0");
}

/// The lower of two layers scrolls, and the upper one turns.
class AnimatedLayers : public Desk {
protected:
    AnimatedLayers() {
        load({R"("sign":{"type":"box","textures":[{},{}],"controllers":[
                 {"property":"textures/0/offset","times":[0,2],"values":[0,0,1,0]},
                 {"property":"textures/1/rotation","times":[0,2],"values":[0,90]}]})"});
        document.setPlayhead({.time = 1});
    }

    [[nodiscard]] const TextureLayer& layer(std::size_t index) const { return layersOf(object("sign"))[index]; }

    const std::vector<Id> sign{Id("sign")};
};

TEST_F(AnimatedLayers, TracksFollowALayerThatMoves) {
    document.apply(moveLayer(document.scene(), sign, 1, 0));
    EXPECT_EQ(layer(0).rotation, 45);
    EXPECT_EQ(layer(0).offset, Vec2(0));
    EXPECT_EQ(layer(1).offset, Vec2(0.5, 0));
    EXPECT_THAT(bytes(), testing::HasSubstr(R"("textures":[{},{}])"));
}

TEST_F(AnimatedLayers, TracksFollowALayerThatAPresetPutsFirst) {
    document.apply(applyLayerPreset(document.scene(), sign, 1, layerPresets().back()));
    EXPECT_EQ(layer(0).rotation, 45);
    EXPECT_EQ(layer(1).rotation, 0);
}

TEST_F(AnimatedLayers, ARemovedLayerTakesOnlyItsOwnTracks) {
    document.apply(removeLayer(document.scene(), sign, 0));
    EXPECT_EQ(layer(0).rotation, 45);
    EXPECT_EQ(layer(0).offset, Vec2(0));
    EXPECT_EQ(message, "The layer's animation is removed with it.");
}

} // namespace

} // namespace diorama
