#include "editor/operations/state_edits.h"

#include "editor/operations/edit_target.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

const Object* stateIn(const StateSet* states, std::size_t kind) {
    return states ? states->byKind[kind].state() : nullptr;
}

/// Returns a state's values, without its name and without those that are at their default.
Record valuesOf(const Object* state) {
    Record values = state ? readValues(*state, state->type()) : Record();
    std::erase_if(values, [](const auto& member) { return member.first == "name"; });
    return values;
}

/// Returns fog in the colour of the background, at distances that suit the size of the level.
Record fittedFog(const Scene& scene) {
    const Box box = scene.root().worldBound().box();
    const double size = box.isEmpty() ? 50 : std::max(1.0, std::ceil(length(box.size())));
    return {{"enabled", true},
            {"start", std::floor(size / 10)},
            {"end", 1.5 * size},
            {"density", std::ceil(1500 / size) / 1000},
            {"color", toValue(Vec3(scene.root().background))},
            {"apply", "pixel"}};
}

QString labelOf(std::size_t kind) {
    return translated(stateType(kind).label);
}

/// Gives a shared alpha state the values of a preset. Its name, which has no label, stays.
void setSharedBlending(Command& command, Id state, const BlendPreset& preset) {
    for (const Property& property : stateType(stateKind<AlphaState>()).properties) {
        if (!property.label.empty()) {
            const Value* value = findMember(preset.values, property.key);
            command.emplace_back(SetValue{state, std::string(property.key), value ? *value : property.defaultValue});
        }
    }
}

bool hasOpaqueColor(const Scene& scene, Id owner) {
    const EditTarget material = EditTarget::ofState({owner}, stateKind<MaterialState>());
    return toVec4(material.common(scene, "diffuse").value_or(Value())).a == 1;
}

} // namespace

StateOrigin originOf(const Object& owner, std::size_t kind) {
    if (const auto* surface = dynamic_cast<const Surface*>(&owner)) {
        const Object* state = stateIn(surface->states.get(), kind);
        return state ? StateOrigin{StateSource::Here, surface, state} : StateOrigin{};
    }

    const auto& spatial = dynamic_cast<const Spatial&>(owner);
    if (const Object* state = stateIn(spatial.states.get(), kind)) {
        return {StateSource::Here, &spatial, state};
    }

    const Surface* surface = spatial.asGeometry() ? spatial.asGeometry()->surfaceOf(0) : nullptr;
    if (const Object* state = surface ? stateIn(surface->states.get(), kind) : nullptr) {
        return {StateSource::Surface, surface, state};
    }

    for (const Node* node = spatial.parent(); node; node = node->parent()) {
        if (const Object* state = stateIn(node->states.get(), kind)) {
            return {StateSource::Inherited, node, state};
        }
    }
    return {};
}

std::string statePath(std::size_t kind) {
    return fmt::format("states/{}", stateType(kind).name);
}

Operation overrideState(const Scene& scene, std::span<const Id> owners, std::size_t kind) {
    Operation operation{QObject::tr("Override %1").arg(labelOf(kind))};
    for (const Id id : owners) {
        const Object* state = originOf(*scene.find(id), kind).state;
        const bool isFirstFog = !state && kind == stateKind<FogState>();
        operation.command.emplace_back(SetValue{id, statePath(kind), isFirstFog ? fittedFog(scene) : valuesOf(state)});
    }
    return operation;
}

Operation revertState(std::span<const Id> owners, std::size_t kind) {
    return {QObject::tr("Revert %1").arg(labelOf(kind)), setOnAll(owners, statePath(kind), {})};
}

Operation shareState(const Scene& scene, std::span<const Id> owners, std::size_t kind, const std::string& name) {
    const Type& type = stateType(kind);
    std::unique_ptr<Object> state = type.create();
    writeValues(*state, type, valuesOf(originOf(*scene.find(owners.back()), kind).state));
    state->id = Id::random();
    state->name = name;

    Command use = setOnAll(owners, statePath(kind), state->id);
    Operation operation{QObject::tr("Share %1").arg(labelOf(kind)), commandOf(AddObject{std::move(state), {}})};
    append(operation.command, std::move(use));
    return operation;
}

Operation useSharedState(std::span<const Id> owners, std::size_t kind, Id state) {
    return {QObject::tr("Use Shared %1").arg(labelOf(kind)), setOnAll(owners, statePath(kind), state)};
}

std::vector<const Resource*> sharedStates(const Scene& scene, std::size_t kind) {
    std::vector<const Resource*> states = scene.resources();
    std::erase_if(states, [&](const Resource* resource) { return &resource->type() != &stateType(kind); });
    std::ranges::stable_sort(states, {}, &Resource::name);
    return states;
}

std::span<const BlendPreset> blendPresets() {
    static const std::vector<BlendPreset> presets{
        {QObject::tr("Opaque"), QObject::tr("Hides what is behind it"), {}},
        {QObject::tr("Cut-out"),
         QObject::tr("Has holes where the image is transparent: leaves, fences"),
         {{"test", true}, {"compare", "greaterEqual"}, {"reference", 0.5}}},
        {QObject::tr("Glass"),
         QObject::tr("Lets what is behind it show through, by the opacity of its colour"),
         {{"blend", true}},
         0.4},
        {QObject::tr("Additive"),
         QObject::tr("Brightens what is behind it: fire, glows"),
         {{"blend", true}, {"destination", "one"}}},
        {QObject::tr("Multiply"),
         QObject::tr("Darkens what is behind it: stains, shadows"),
         {{"blend", true}, {"source", "dstColor"}, {"destination", "zero"}}}};
    return presets;
}

const BlendPreset* matchingBlendPreset(const Scene& scene, std::span<const Id> owners) {
    for (const BlendPreset& preset : blendPresets()) {
        const auto matches = [&](Id id) {
            return valuesOf(originOf(*scene.find(id), stateKind<AlphaState>()).state) == preset.values;
        };
        if (std::ranges::all_of(owners, matches)) {
            return &preset;
        }
    }
    return nullptr;
}

Operation applyBlendPreset(const Scene& scene, std::span<const Id> owners, const BlendPreset& preset) {
    constexpr std::size_t kind = stateKind<AlphaState>();
    Operation operation{QObject::tr("Blend as %1").arg(preset.label)};
    std::vector<Id> tooOpaque;
    for (const Id id : owners) {
        if (const Id shared = originOf(*scene.find(id), kind).sharedHere()) {
            setSharedBlending(operation.command, shared, preset);
        } else {
            operation.command.emplace_back(SetValue{id, statePath(kind), preset.values});
        }

        if (preset.opacity < 1 && hasOpaqueColor(scene, id)) {
            tooOpaque.push_back(id);
        }
    }

    // Blending would not show on a fully opaque colour.
    const auto withPresetOpacity = [&](const Value& color) {
        return toValue(Vec4(Vec3(toVec4(color)), preset.opacity));
    };
    const EditTarget materials = EditTarget::ofState(tooOpaque, stateKind<MaterialState>());
    append(operation.command, materials.edit(scene, "diffuse", withPresetOpacity));
    return operation;
}

} // namespace diorama
