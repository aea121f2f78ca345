#include "editor/ui/fields/reference_editors.h"

#include "editor/operations/texture_layer_edits.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/object_picker.h"
#include "editor/ui/graphics/qt_images.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/scene/materials/image.h"

#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// One button for each link, and one more to add another.
QWidget* linkList(const BindingPtr& binding) {
    const auto links = [binding] { return binding->value().value_or(Value()).as<List>(); };
    return rebuiltOn(
        binding->level, links,
        [=](QVBoxLayout& column) {
            const List shown = links();
            for (std::size_t i = 0; i <= shown.size(); ++i) {
                column.addWidget(objectButton(
                    binding->level, [=] { return i < shown.size() ? shown[i].as<Id>() : Id(); },
                    [=](Id id) {
                        List next = shown;
                        next.resize(std::max(next.size(), i + 1));
                        next[i] = id;
                        std::erase(next, Value(Id()));
                        binding->set(next);
                    }));
            }
        },
        2);
}

QWidget* imageButton(const BindingPtr& binding) {
    QToolButton* button = menuButton(nullptr, QObject::tr("Choose an image file"));
    button->setObjectName("slot");
    button->setAccessibleName(translated(binding->property.label));
    button->setIcon(themedIcon("image"));
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QObject::connect(button, &QToolButton::clicked, button, [=] {
        Document& document = binding->level.document();
        if (const std::optional<Path> file = askForImage(button->window())) {
            Operation operation{QObject::tr("Set Image")};
            const Id image = imageFor(document.scene(), *file, operation);
            append(operation.command,
                   binding->subject.edit(document.scene(), binding->property.key, [&](const Value& old) {
                       Record layer =
                           old.isNull() ? Record{{"wrapU", "repeat"}, {"wrapV", "repeat"}} : old.as<Record>();
                       setMember(layer, "image", image);
                       return binding->property.record ? Value(layer) : Value(image);
                   }));
            document.apply(std::move(operation));
        }
    });
    keepCurrent(binding->level, button, [=] {
        const Value value = binding->value().value_or(Value());
        const auto* image = binding->level.scene().find<Image>(
            (value.get<Record>() ? memberOf(value.as<Record>(), "image") : value).as<Id>());
        button->setText(image ? literalCaption(image->source.file.empty() ? displayName(*image)
                                                                          : fromPath(image->source.file.filename()))
                              : QObject::tr("None"));
    });
    return button;
}

} // namespace

std::optional<Path> askForImage(QWidget* parent) {
    const std::vector<Path> files = askForFiles(parent, QObject::tr("Choose an Image"), "images",
                                                QObject::tr("Images (%1)").arg(imagePatterns()), false);
    return files.empty() ? std::nullopt : std::optional(files.front());
}

QWidget* makeReferenceEditor(const BindingPtr& binding) {
    const Property& property = binding->property;
    if (property.kind == Kind::Link) {
        const auto current = [binding] {
            return binding->value() ? std::optional(binding->value()->as<Id>()) : std::nullopt;
        };
        QToolButton* button = objectButton(binding->level, current, [binding](Id id) { binding->set(id); });
        button->setAccessibleName(translated(property.label));
        return button;
    }
    if (property.element && property.element->kind == Kind::Link) {
        return linkList(binding);
    }
    return property.target == "image" || property.record == &TextureLayer::staticType() ? imageButton(binding)
                                                                                        : nullptr;
}

} // namespace diorama
