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

/// Only this many morph targets get a row.
constexpr std::size_t maxWeights = 64;

/// Adds a small fold with the rows of one effect or controller, and a button that removes it.
void addCard(QVBoxLayout& column, OpenLevel& level, const QString& title, const EditTarget& target, const Type& type,
             const std::function<void()>& remove) {
    const auto build = [=, &level, &type](QVBoxLayout& body) {
        const bool isKeyable = &type != &Controller::staticType();
        auto* form = new PropertyForm(level, target, isKeyable);
        form->addAll(type);
        body.addWidget(form);

        QPushButton* removeButton = textButton(QObject::tr("Remove"), QObject::tr("Remove %1").arg(title), remove);
        body.addWidget(labelledRow({}, removeButton));
    };
    column.addWidget(new Fold(title, toQString(type.name), true, build, Fold::Level::Minor));
}

void addEffectCards(QVBoxLayout& column, OpenLevel& level, Id carrier) {
    Document& document = level.document();
    for (const Reference& reference : level.scene().find<Spatial>(carrier)->effects) {
        const Object* effect = reference.target;
        if (!effect) {
            continue;
        }

        const auto remove = [&document, carrier, id = effect->id] {
            document.apply(removeEffect(*document.scene().find<Spatial>(carrier), id));
        };
        addCard(column, level, displayName(*effect), EditTarget({effect->id}), effect->type(), remove);
    }
}

void removeControllerAt(Document& document, Id owner, std::size_t index) {
    const auto erase = [index](std::vector<Controller>& controllers) {
        controllers.erase(controllers.begin() + static_cast<std::ptrdiff_t>(index));
    };
    document.apply(
        Operation{QObject::tr("Remove Controller"), commandOf(editControllers(*document.scene().find(owner), erase))});
}

/// Adds a card for each controller that belongs to the clip at the playhead.
void addControllerCards(QVBoxLayout& column, OpenLevel& level, Id id) {
    Document& document = level.document();
    const Object& owner = *level.scene().find(id);
    for (std::size_t i = 0; i < owner.controllers.size(); ++i) {
        // A controller that is switched off needs its card too, so that it can be switched on again.
        Controller controller = owner.controllers[i];
        controller.enabled = true;
        if (!isActive(controller, document.playhead().clip)) {
            continue;
        }

        const EditTarget target({id}, fmt::format("controllers/{}/", i));
        addCard(column, level, controllerName(owner, controller), target, Controller::staticType(),
                [&document, id, i] { removeControllerAt(document, id, i); });
    }
}

/// Describes the weight of one morph target, as a property of its own.
Property weightProperty(std::size_t index) {
    struct Texts {
        std::string key;
        std::string label;
    };
    // A description holds only views of its texts, so these are kept for as long as the program runs.
    static const auto texts = [] {
        std::array<Texts, maxWeights> all;
        for (std::size_t i = 0; i < all.size(); ++i) {
            all[i] = {std::to_string(i), QObject::tr("Shape %1").arg(i + 1).toStdString()};
        }
        return all;
    }();

    Property weight = *Deform::staticType().find("weights")->element;
    weight.key = texts[index].key;
    weight.label = texts[index].label;
    weight.tooltip = QT_TRANSLATE_NOOP("Descriptions", "How much of this morph target is mixed in");
    return weight;
}

void addWeightRows(QVBoxLayout& column, OpenLevel& level, Id geometry) {
    const std::size_t count = std::min(level.scene().find<Geometry>(geometry)->deform->weights.size(), maxWeights);
    auto* form = new PropertyForm(level, EditTarget({geometry}, "deform/weights/"));
    for (std::size_t i = 0; i < count; ++i) {
        form->add(weightProperty(i));
    }
    column.addWidget(form);
}

/// Adds a fold each for an object's effects, morph targets and controllers, as far as it has any.
void addMotionFolds(QVBoxLayout& column, OpenLevel& level, Id id) {
    const auto addFold = [&](const QString& title, const char* key, void (*fill)(QVBoxLayout&, OpenLevel&, Id)) {
        column.addWidget(new Fold(title, key, true, [&level, id, fill](QVBoxLayout& body) { fill(body, level, id); }));
    };

    const auto* spatial = level.scene().find<Spatial>(id);
    if (spatial && !spatial->effects.empty()) {
        addFold(QObject::tr("Effects"), "effects", addEffectCards);
    }

    const auto* geometry = level.scene().find<Geometry>(id);
    if (geometry && geometry->deform && !geometry->deform->weights.empty()) {
        addFold(QObject::tr("Morph targets"), "morphTargets", addWeightRows);
    }

    const Object* object = level.scene().find(id);
    if (object && !object->controllers.empty()) {
        addFold(QObject::tr("Controllers"), "controllers", addControllerCards);
    }
}

/// What decides which cards an object has.
Value motionSignatureOf(const Document& document, Id id) {
    const Object* object = document.scene().find(id);
    if (!object) {
        return List{document.playhead().clip, Value()};
    }

    List facts{document.playhead().clip, valueAt(*object, "effects")};
    for (const Controller& controller : object->controllers) {
        facts.insert(facts.end(), {controller.property, static_cast<int>(controller.kind)});
    }
    return facts;
}

void addMotionSection(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const Id id = context.objects.front();

    const auto signature = [&level, id] { return motionSignatureOf(level.document(), id); };
    const auto build = [&level, id](QVBoxLayout& body) { addMotionFolds(body, level, id); };
    column.addWidget(rebuiltOn(level, signature, build, 1));
}

/// It has no fold of its own, because which folds it needs changes with the object's values.
InspectorSection motionSection(int rank) {
    return {.key = "motion", .rank = rank, .scope = SectionScope::SoleSelection, .fill = addMotionSection};
}

[[maybe_unused]] const bool motionSectionRegistered =
    registerSection(Spatial::staticType(), motionSection(section_rank::motion)) &&
    registerSection(SceneRoot::staticType(), motionSection(section_rank::motion)) &&
    registerSection(Surface::staticType(), motionSection(section_rank::states + 20));

} // namespace

} // namespace diorama
