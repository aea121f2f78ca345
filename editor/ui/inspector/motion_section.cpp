#include "editor/operations/animation_edits.h"
#include "editor/operations/effect_edits.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/fold.h"
#include "engine/animation/keys.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/geometry.h"

#include <QPushButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

constexpr std::size_t maxWeights = 64;

void addCard(QVBoxLayout& column, OpenLevel& level, const QString& title, const EditTarget& subject, const Type& type,
             const std::function<void()>& remove) {
    column.addWidget(new Fold(
        title, toQString(type.name), true,
        [=, &level, &type](QVBoxLayout& body) {
            auto* form = new PropertyForm(level, subject, &type != &Controller::staticType());
            form->addAll(type);
            body.addWidget(form);
            body.addWidget(
                labelledRow({}, textButton(QObject::tr("Remove"), QObject::tr("Remove %1").arg(title), remove)));
        },
        Fold::Level::Minor));
}

void addEffects(QVBoxLayout& column, OpenLevel& level, const Spatial& carrier) {
    Document& document = level.document();
    for (const Reference& reference : carrier.effects) {
        if (const Object* effect = reference.target) {
            addCard(column, level, displayName(*effect), EditTarget({effect->id}), effect->type(),
                    [&document, id = carrier.id, which = effect->id] {
                        document.apply(removeEffect(*document.scene().find<Spatial>(id), which));
                    });
        }
    }
}

void addControllers(QVBoxLayout& column, OpenLevel& level, const Object& owner) {
    Document& document = level.document();
    for (std::size_t i = 0; i < owner.controllers.size(); ++i) {
        // One that is switched off still needs its switch.
        Controller controller = owner.controllers[i];
        controller.enabled = true;
        if (isActive(controller, document.playhead().clip)) {
            addCard(column, level, controllerName(owner, controller),
                    EditTarget({owner.id}, fmt::format("controllers/{}/", i)), Controller::staticType(),
                    [&document, id = owner.id, i] {
                        document.apply(Operation{
                            QObject::tr("Remove Controller"),
                            commandOf(editControllers(*document.scene().find(id), [i](std::vector<Controller>& all) {
                                all.erase(all.begin() + static_cast<std::ptrdiff_t>(i));
                            }))});
                    });
        }
    }
}

void addWeights(QVBoxLayout& column, OpenLevel& level, const Geometry& geometry) {
    // A description only refers to its texts.
    static const auto texts = [] {
        std::array<std::pair<std::string, std::string>, maxWeights> all;
        for (std::size_t i = 0; i < all.size(); ++i) {
            all[i] = {std::to_string(i), QObject::tr("Shape %1").arg(i + 1).toStdString()};
        }
        return all;
    }();
    auto* form = new PropertyForm(level, EditTarget({geometry.id}, "deform/weights/"));
    for (const auto& [key, label] : std::span(texts).first(std::min(geometry.deform->weights.size(), maxWeights))) {
        Property weight = *Deform::staticType().find("weights")->element;
        std::tie(weight.key, weight.label, weight.tooltip) =
            std::tuple<std::string_view, std::string_view, std::string_view>(
                key, label, QT_TRANSLATE_NOOP("Descriptions", "How much of this morph target is mixed in"));
        form->add(weight);
    }
    column.addWidget(form);
}

/// Adds a fold each for one object's effects, morph targets and controllers, as far as it has any.
void addMotionFolds(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const Id id = context.objects.front();
    const Document& document = level.document();
    const auto signature = [&document, id] {
        const Object* object = document.scene().find(id);
        List facts{document.playhead().clip, object ? valueAt(*object, "effects") : Value()};
        for (const Controller& controller : object ? object->controllers : std::span<const Controller>()) {
            facts.insert(facts.end(), {controller.property, static_cast<int>(controller.kind)});
        }
        return facts;
    };
    column.addWidget(rebuiltOn(
        level, signature,
        [&level, id](QVBoxLayout& body) {
            const auto add = [&]<class T>(const QString& title, const char* key,
                                          void (*fill)(QVBoxLayout&, OpenLevel&, const T&)) {
                body.addWidget(new Fold(title, key, true, [&level, id, fill](QVBoxLayout& inner) {
                    fill(inner, level, *level.scene().find<T>(id));
                }));
            };
            const Scene& scene = level.scene();
            if (const auto* spatial = scene.find<Spatial>(id); spatial && !spatial->effects.empty()) {
                add(QObject::tr("Effects"), "effects", addEffects);
            }
            if (const auto* geometry = scene.find<Geometry>(id);
                geometry && geometry->deform && !geometry->deform->weights.empty()) {
                add(QObject::tr("Morph targets"), "morphTargets", addWeights);
            }
            if (const Object* object = scene.find(id); object && !object->controllers.empty()) {
                add(QObject::tr("Controllers"), "controllers", addControllers);
            }
        },
        1));
}

/// It has no fold of its own, because which folds it needs changes with the object's values.
InspectorSection motionSection(int rank) {
    return {.key = "motion", .rank = rank, .scope = SectionScope::SoleSelection, .fill = addMotionFolds};
}

[[maybe_unused]] const bool motionSectionRegistered =
    registerSection(Spatial::staticType(), motionSection(section_rank::motion)) &&
    registerSection(SceneRoot::staticType(), motionSection(section_rank::motion)) &&
    registerSection(Surface::staticType(), motionSection(section_rank::states + 20));

} // namespace

} // namespace diorama
