#include "engine/scene/materials/state_set.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

/// A slot is a record if it has a state of its own, an id if it names a shared one, and otherwise null.
template <>
struct Codec<StateSlot> {
    static void describe(Property& property) {
        property.kind = Kind::State;
        property.nullable = true;
        for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
            if (stateType(kind).name == property.key) {
                property.record = &stateType(kind);
            }
        }
    }

    static Value encode(const Property& property, const StateSlot& slot) {
        if (slot.own) {
            return readValues(*slot.own, *property.record);
        }
        return slot.shared.id ? Value(slot.shared.id) : Value();
    }

    static void decode(const Property& property, const Value& value, StateSlot& slot) {
        slot.shared = {value.as<Id>()};
        const auto* values = value.get<Record>();
        if (!values) {
            slot.own.reset();
            return;
        }

        // A state that exists keeps its address, since descendants point at it.
        if (!slot.own) {
            slot.own = property.record->create();
        }
        writeValues(*slot.own, *property.record, *values);
    }
    static void visit(const Property& property, StateSlot& slot, const ReferenceVisitor& visitor) {
        if (slot.shared.id) {
            visitor(slot.shared, property.key);
        }
    }
};

namespace {

template <class S>
TypeBuilder<State<S>> describeState(std::string_view name, std::string_view label) {
    return {name, label, &Object::staticType()};
}

std::vector<Choice> comparisons() {
    return {{"never", "Never"},
            {"less", "Less"},
            {"equal", "Equal"},
            {"lessEqual", "Less or equal"},
            {"greater", "Greater"},
            {"notEqual", "Not equal"},
            {"greaterEqual", "Greater or equal"},
            {"always", "Always"}};
}

std::vector<Choice> blendFactorsExcept(std::initializer_list<BlendFactor> excluded) {
    std::vector<Choice> choices{{"zero", "Zero"},
                                {"one", "One"},
                                {"srcAlpha", "Source alpha"},
                                {"oneMinusSrcAlpha", "1 − source alpha"},
                                {"dstAlpha", "Destination alpha"},
                                {"oneMinusDstAlpha", "1 − destination alpha"},
                                {"constantColor", "Constant colour"},
                                {"oneMinusConstantColor", "1 − constant colour"},
                                {"constantAlpha", "Constant alpha"},
                                {"oneMinusConstantAlpha", "1 − constant alpha"},
                                {"srcColor", "Source colour"},
                                {"oneMinusSrcColor", "1 − source colour"},
                                {"dstColor", "Destination colour"},
                                {"oneMinusDstColor", "1 − destination colour"},
                                {"srcAlphaSaturate", "Source alpha, saturated"}};

    // The choices stay in the order of the enumerators, so an excluded one is left blank.
    for (const BlendFactor factor : excluded) {
        choices[static_cast<std::size_t>(factor)] = {};
    }
    return choices;
}

Type describeAlpha() {
    using enum BlendFactor;
    const Condition blending{"blend", {true}};
    const Condition testing{"test", {true}};
    return describeState<AlphaState>("alpha", "Blending")
        .add("blend", &AlphaState::blend, {.label = "Blend", .tooltip = "Mix the object with what lies behind it"})
        .add("source", &AlphaState::source,
             {.label = "Source",
              .tooltip = "What the object's colour is multiplied by",
              .choices = blendFactorsExcept({SrcColor, OneMinusSrcColor}),
              .when = {blending}})
        .add("destination", &AlphaState::destination,
             {.label = "Destination",
              .tooltip = "What the colour behind the object is multiplied by",
              .choices = blendFactorsExcept({DstColor, OneMinusDstColor, SrcAlphaSaturate}),
              .when = {blending}})
        .add("constant", &AlphaState::constant, colorTraits("Constant", "Used by the constant factors", {blending}))
        .add("test", &AlphaState::test, {.label = "Cut out", .tooltip = "Drop pixels by their alpha"})
        .add("compare", &AlphaState::compare,
             {.label = "Keep if",
              .tooltip = "How a pixel's alpha must compare with the threshold",
              .choices = comparisons(),
              .when = {testing}})
        .add("reference", &AlphaState::reference,
             {.label = "Threshold",
              .tooltip = "The alpha that pixels are compared with",
              .min = 0,
              .max = 1,
              .step = 0.005,
              .when = {testing}})
        .build();
}

Type describeCull() {
    return describeState<CullState>("cull", "Face culling")
        .add("enabled", &CullState::enabled, {.label = "One-sided", .tooltip = "Draw only one side of each triangle"})
        .add("front", &CullState::front,
             {.label = "Front",
              .tooltip = "Which way the corners of a front face run",
              .choices = {{"ccw", "Counter-clockwise"}, {"cw", "Clockwise"}}})
        .add("face", &CullState::face,
             {.label = "Hide",
              .tooltip = "The side that is not drawn",
              .choices = {{"back", "Back faces"}, {"front", "Front faces"}},
              .when = {{"enabled", {true}}}})
        .build();
}

Type describeDepth() {
    const Condition enabled{"enabled", {true}};
    return describeState<DepthState>("depth", "Depth")
        .add("enabled", &DepthState::enabled, {.label = "Test depth", .tooltip = "Let nearer objects hide this one"})
        .add("write", &DepthState::write,
             {.label = "Write depth", .tooltip = "Hide what is drawn later behind this object", .when = {enabled}})
        .add("compare", &DepthState::compare,
             {.label = "Draw if",
              .tooltip = "How a pixel's depth must compare with what is there",
              .choices = comparisons(),
              .when = {enabled}})
        .build();
}

Type describeDither() {
    return describeState<DitherState>("dither", "Dither")
        .add("enabled", &DitherState::enabled, {.label = "Dither", .tooltip = "Break up bands in gentle gradients"})
        .build();
}

Type describeFog() {
    const Condition enabled{"enabled", {true}};
    const Condition linear{"function", {"linear"}};
    return describeState<FogState>("fog", "Fog")
        .add("enabled", &FogState::enabled, {.label = "Fog", .tooltip = "Fade to the fog's colour with distance"})
        .add("function", &FogState::function,
             {.label = "Falloff",
              .tooltip = "How the fog thickens with distance",
              .choices = {{"linear", "Linear"}, {"exp", "Exponential"}, {"exp2", "Exponential squared"}},
              .when = {enabled}})
        .add("start", &FogState::start,
             {.label = "Start",
              .tooltip = "Nothing nearer is fogged",
              .unit = "m",
              .step = 0.1,
              .when = {enabled, linear}})
        .add("end", &FogState::end,
             {.label = "End",
              .tooltip = "Everything farther is lost in the fog",
              .unit = "m",
              .step = 0.1,
              .when = {enabled, linear}})
        .add("density", &FogState::density,
             {.label = "Density",
              .tooltip = "How quickly the fog thickens, per metre",
              .min = 0,
              .step = 0.001,
              .when = {enabled, {"function", {"exp", "exp2"}}}})
        .add("color", &FogState::color, colorTraits("Colour", "The colour of the fog", {enabled}))
        .add("apply", &FogState::apply,
             {.label = "Work out",
              .tooltip = "Per pixel is right on large faces too",
              .choices = {{"vertex", "Per vertex"}, {"pixel", "Per pixel"}},
              .when = {enabled}})
        .build();
}

Type describeMaterial() {
    const Condition lit{"lit", {true}};
    return describeState<MaterialState>("material", "Material")
        .add("diffuse", &MaterialState::diffuse,
             colorTraits("Colour", "The colour under direct light, and the opacity"))
        .add("ambient", &MaterialState::ambient, colorTraits("In shade", "The colour under ambient light", {lit}))
        .add("specular", &MaterialState::specular, colorTraits("Highlight", "The colour of highlights", {lit}))
        .add("shininess", &MaterialState::shininess,
             {.label = "Shininess",
              .tooltip = "Higher values give smaller highlights",
              .min = 0,
              .max = 10000,
              .step = 0.5,
              .when = {lit}})
        .add("emissive", &MaterialState::emissive, colorTraits("Glow", "The colour with no light at all", {lit}))
        .add("lit", &MaterialState::lit, {.label = "Lit", .tooltip = "Off shows the plain colour, whatever the lights"})
        .build();
}

Type describeShade() {
    return describeState<ShadeState>("shade", "Shading")
        .add("mode", &ShadeState::mode,
             {.label = "Mode",
              .tooltip = "Where the lighting is worked out",
              .choices = {{"smooth", "Smooth, per vertex"},
                          {"flat", "Flat, per triangle"},
                          {"pixel", "Per pixel"},
                          {"pbr", "Physical"}}})
        .build();
}

Type describeWireframe() {
    return describeState<WireframeState>("wireframe", "Wireframe")
        .add("enabled", &WireframeState::enabled, {.label = "Wireframe", .tooltip = "Draw only the edges of triangles"})
        .build();
}

} // namespace

const Type& stateType(std::size_t kind) {
    static const std::array<Type, stateKindCount> types{describeAlpha(),  describeCull(),     describeDepth(),
                                                        describeDither(), describeFog(),      describeMaterial(),
                                                        describeShade(),  describeWireframe()};
    return types[kind];
}

const Type& StateSet::staticType() {
    static const Type type = [] {
        TypeBuilder<StateSet> builder("states", "States");
        for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
            builder.add(stateType(kind).name, [kind](auto& set) -> auto& { return set.byKind[kind]; },
                        {.label = stateType(kind).label});
        }
        return builder.build();
    }();
    return type;
}

StatePointers overridden(StatePointers inherited, const StateSet* states) {
    if (!states) {
        return inherited;
    }

    for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
        if (const Object* state = states->byKind[kind].state()) {
            inherited[kind] = state;
        }
    }
    return inherited;
}

StateValues stateValues(const StatePointers& states) {
    const auto copy = [&]<class S>(S& value) {
        if (const Object* state = states[stateKind<S>()]) {
            value = static_cast<const S&>(static_cast<const State<S>&>(*state));
        }
    };

    StateValues values;
    std::apply([&](auto&... value) { (copy(value), ...); }, values);
    return values;
}

} // namespace diorama
