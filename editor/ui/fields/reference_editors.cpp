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

QWidget* linkField(const BindingPtr& binding) {
    const auto current = [binding]() -> std::optional<Id> {
        if (const std::optional<Value> value = binding->value()) {
            return value->as<Id>();
        }
        return std::nullopt;
    };

    QToolButton* button = objectButton(binding->level, current, [binding](Id id) { binding->set(id); });
    button->setAccessibleName(translated(binding->property.label));
    return button;
}

/// Replaces one link of a list, or appends one if `index` is past the end. An empty id removes the link.
List withLinkAt(List links, std::size_t index, Id id) {
    links.resize(std::max(links.size(), index + 1));
    links[index] = id;
    std::erase(links, Value(Id()));
    return links;
}

/// Makes one button for each link, and one more to add another.
QWidget* linkList(const BindingPtr& binding) {
    const auto currentLinks = [binding] { return binding->value().value_or(Value()).as<List>(); };

    // The buttons are built again whenever the list changes, so each can keep its own copy of it.
    const auto addButtons = [binding, currentLinks](QVBoxLayout& column) {
        const List links = currentLinks();
        for (std::size_t i = 0; i <= links.size(); ++i) {
            const Id linked = i < links.size() ? links[i].as<Id>() : Id();
            const auto choose = [binding, links, i](Id id) { binding->set(withLinkAt(links, i, id)); };
            column.addWidget(objectButton(binding->level, [linked] { return linked; }, choose));
        }
    };
    return rebuiltOn(binding->level, currentLinks, addButtons, 2);
}

/// Sets a property that is either an image or a texture layer. A layer that was absent is made, and repeats its image.
void setBoundImage(const Binding& binding, const Path& file) {
    Document& document = binding.level.document();
    Operation operation{QObject::tr("Set Image")};
    const Id image = imageFor(document.scene(), file, operation);

    const auto withImage = [&](const Value& old) {
        if (!binding.property.record) {
            return Value(image);
        }
        Record layer = old.isNull() ? Record{{"wrapU", "repeat"}, {"wrapV", "repeat"}} : old.as<Record>();
        setMember(layer, "image", image);
        return Value(layer);
    };
    append(operation.command, binding.target.edit(document.scene(), binding.property.key, withImage));
    document.apply(std::move(operation));
}

QString boundImageCaption(const Binding& binding) {
    // The value is either the image's id, or a texture layer that holds one.
    const Value value = binding.value().value_or(Value());
    const Record* layer = value.get<Record>();
    const Id id = layer ? memberOf(*layer, "image").as<Id>() : value.as<Id>();

    const auto* image = binding.level.scene().find<Image>(id);
    if (!image) {
        return QObject::tr("None");
    }
    const Path& file = image->source.file;
    return literalCaption(file.empty() ? displayName(*image) : fromPath(file.filename()));
}

QWidget* imageButton(const BindingPtr& binding) {
    QToolButton* button = menuButton(nullptr, QObject::tr("Choose an image file"));
    button->setObjectName("slot");
    button->setAccessibleName(translated(binding->property.label));
    button->setIcon(themedIcon("image"));
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    QObject::connect(button, &QToolButton::clicked, button, [binding, button] {
        if (const std::optional<Path> file = askForImage(button->window())) {
            setBoundImage(*binding, *file);
        }
    });
    keepCurrent(binding->level, button, [binding, button] { button->setText(boundImageCaption(*binding)); });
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
        return linkField(binding);
    }
    if (property.element && property.element->kind == Kind::Link) {
        return linkList(binding);
    }
    if (property.target == "image" || property.record == &TextureLayer::staticType()) {
        return imageButton(binding);
    }
    return nullptr;
}

} // namespace diorama
