#include "editor/operations/texture_layer_edits.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/drops/drops.h"
#include "editor/ui/fields/field_editors.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/fields/reference_editors.h"
#include "editor/ui/graphics/previews.h"
#include "editor/ui/graphics/qt_images.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/fold.h"
#include "editor/ui/widgets/theme.h"
#include "engine/reflect/property_path.h"

#include <QDragEnterEvent>
#include <QDropEvent>
#include <QFrame>
#include <QHBoxLayout>
#include <QLabel>
#include <QLayout>
#include <QMenu>
#include <QMimeData>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

constexpr int thumbnailSize = 40;

QString titleOf(const Image* image) {
    if (!image) {
        return QObject::tr("No image");
    }
    return image->source.file.empty() ? displayName(*image) : fromPath(image->source.file.filename());
}

/// Takes images that are dropped on it.
class ImageTarget : public QFrame {
public:
    explicit ImageTarget(std::function<void(const std::vector<Path>&)> dropped) : m_dropped(std::move(dropped)) {
        setAcceptDrops(true);
    }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override {
        event->setDropAction(Qt::CopyAction);
        event->setAccepted(!Drop(*event->mimeData()).images.empty());
    }

    void dropEvent(QDropEvent* event) override {
        event->setDropAction(Qt::CopyAction);
        event->accept();
        m_dropped(Drop(*event->mimeData()).images);
    }

private:
    std::function<void(const std::vector<Path>&)> m_dropped;
};

/// The layer at one place in the stack of each owner. Its pictures and words are those of the last owner.
class LayerCard final : public ImageTarget {
public:
    LayerCard(OpenLevel& level, Previews& previews, std::vector<Id> owners, std::size_t index, std::size_t count)
        : ImageTarget([this](const std::vector<Path>& images) { setImage(images.front()); }), m_level(level),
          m_previews(previews), m_owners(std::move(owners)), m_index(index) {
        setObjectName("layerCard");
        QVBoxLayout* column = columnIn(this, 3);
        column->setContentsMargins(5, 5, 3, 3);
        column->addLayout(header(count));
        QLabel* formula = noteLabel();
        formula->setObjectName("formula");
        column->addWidget(formula);
        whileThere(formula, [formula](const TextureLayer& layer) { formula->setText(formulaOf(layer)); });
        column->addWidget(form("layer"));

        QWidget* combine = new QWidget;
        columnIn(combine, 0)->addWidget(fold(QObject::tr("Colour equation"), "rgb", true, [this] {
            return equation(false);
        }));
        combine->layout()->addWidget(
            fold(QObject::tr("Alpha equation"), "alpha", false, [this] { return equation(true); }));
        column->addWidget(combine);
        whileThere(combine,
                   [combine](const TextureLayer& layer) { combine->setHidden(layer.apply != ApplyMode::Combine); });
        auto* details = new QVBoxLayout;
        details->setSpacing(0);
        details->addWidget(fold(QObject::tr("Placement"), "placement", false, [this] { return form("placement"); }));
        details->addWidget(fold(QObject::tr("Sampling"), "sampling", false, [this] { return form("sampling"); }));
        column->addLayout(details);
    }

private:
    [[nodiscard]] const Scene& scene() const { return m_level.scene(); }
    [[nodiscard]] EditTarget subject(std::string_view within = {}) const {
        return EditTarget(m_owners, fmt::format("textures/{}/{}", m_index, within));
    }
    void setImage(const Path& file) { m_level.document().apply(setLayerImage(scene(), m_owners, m_index, file)); }

    [[nodiscard]] const TextureLayer* layer() const {
        const Object* owner = scene().find(m_owners.back());
        return owner && m_index < layersOf(*owner).size() ? &layersOf(*owner)[m_index] : nullptr;
    }

    void whileThere(QWidget* owner, const std::function<void(const TextureLayer&)>& refresh) {
        keepCurrent(m_level, owner, [this, refresh] {
            if (const TextureLayer* current = layer()) {
                refresh(*current);
            }
        });
    }

    [[nodiscard]] Fold* fold(const QString& title, const char* key, bool open,
                             const std::function<QWidget*()>& content) const {
        return new Fold(
            title, QString("layer%1.%2").arg(m_index).arg(key), open,
            [content](QVBoxLayout& body) { body.addWidget(content()); }, Fold::Level::Minor);
    }

    [[nodiscard]] QWidget* form(std::string_view section) const {
        auto* rows = new PropertyForm(m_level, subject());
        rows->addAll(TextureLayer::staticType(), section);
        return rows;
    }

    /// The draw state of the owner's layers up to this one, on a plain square.
    [[nodiscard]] DrawState lookSoFar(const Object& owner) const {
        DrawState drawState = plainDrawState(Vec4(1));
        if (const auto* geometry = dynamic_cast<const Geometry*>(&owner)) {
            drawState = plainDrawState(std::get<MaterialState>(stateValues(geometry->statesOf(0))).diffuse);
            if (const Surface* surface = geometry->surfaceOf(0)) {
                addLayers(drawState, surface->textures);
            }
        }
        addLayers(drawState, layersOf(owner).first(m_index + 1));
        return drawState;
    }

    QLayout* header(std::size_t count) {
        Property enabled = *TextureLayer::staticType().find("enabled");
        enabled.label = QT_TRANSLATE_NOOP("Descriptions", "Layer on");
        QWidget* toggle = makeEditor(std::make_shared<Binding>(m_level, subject(), enabled));
        toggle->setToolTip(translated(enabled.tooltip));
        QToolButton* image = iconButton({}, QObject::tr("Choose another image"), [this] {
            if (const std::optional<Path> file = askForImage(window())) {
                setImage(*file);
            }
        });
        image->setIconSize({thumbnailSize, thumbnailSize});
        setStyleFlag(image, "compact", true);
        QLabel* name = elidedLabel();
        auto* result = new QLabel;
        result->setToolTip(QObject::tr("The result after this layer"));
        whileThere(name, [=, this, drawn = std::make_shared<Value>()](const TextureLayer& current) {
            const auto* picture = targetOf<Image>(current.image);
            const Object& owner = *scene().find(m_owners.back());
            const bool missing = picture && !picture->source.texture;
            const QString title = titleOf(picture);
            name->setText(missing ? QObject::tr("Missing: %1").arg(title) : title);
            name->setToolTip(picture ? literalTooltip(fromPath(picture->source.file)) : QString());
            setStyleFlag(name, "error", missing);
            // Drawing takes a context switch, which moving an object should not pay for.
            const Value inputs = List{valueAt(owner, "textures"), valueAt(owner, "surfaces"), valueAt(owner, "states")};
            if (std::exchange(*drawn, inputs) != inputs) {
                DrawState plain = plainDrawState(Vec4(1));
                plain.layers.push_back({{}, picture ? picture->textureOrPlaceholder() : placeholderTexture()});
                image->setIcon(m_previews.draw(plain, Previews::Shape::Square, thumbnailSize));
                result->setPixmap(m_previews.draw(lookSoFar(owner), Previews::Shape::Square, thumbnailSize));
            }
        });

        const auto moveTo = [this](std::size_t to) {
            return [this, to] { m_level.document().apply(moveLayer(scene(), m_owners, m_index, to)); };
        };
        QToolButton* up = iconButton("up", QObject::tr("Apply this layer earlier"), moveTo(m_index - 1));
        QToolButton* down = iconButton("down", QObject::tr("Apply this layer later"), moveTo(m_index + 1));
        up->setEnabled(m_index > 0);
        down->setEnabled(m_index + 1 < count);
        QToolButton* remove = iconButton("delete", QObject::tr("Remove this layer"),
                                         [this] { m_level.document().apply(removeLayer(scene(), m_owners, m_index)); });
        auto* presets = new QMenu(this);
        presets->setToolTipsVisible(true);
        for (const LayerPreset& preset : layerPresets()) {
            presets
                ->addAction(
                    preset.label, this,
                    [this, &preset] { m_level.document().apply(applyLayerPreset(scene(), m_owners, m_index, preset)); })
                ->setToolTip(preset.tooltip);
        }
        QToolButton* preset = menuButton(presets, QObject::tr("Set this layer up for a common use"));
        preset->setText(QObject::tr("Preset"));
        for (QToolButton* button : {up, down, remove}) {
            setStyleFlag(button, "compact", true);
        }

        auto* middle = new QVBoxLayout;
        middle->setSpacing(0);
        middle->addWidget(name);
        middle->addLayout(rowOf({preset, nullptr, up, down, remove}));
        QHBoxLayout* row = rowOf({toggle, image});
        row->addLayout(middle, 1);
        row->addWidget(result);
        return row;
    }

    QWidget* equation(bool forAlpha) {
        const Type& type = forAlpha ? AlphaEquation::staticType() : CombineEquation::staticType();
        const auto of = [forAlpha](const TextureLayer& current) -> const CombineEquation& {
            return forAlpha ? current.combine.alpha : current.combine.rgb;
        };
        auto* rows = new PropertyForm(m_level, subject(forAlpha ? "combine/alpha/" : "combine/rgb/"));
        if (forAlpha) {
            QLabel* formula = noteLabel();
            formula->setObjectName("formula");
            rows->layout()->addWidget(formula);
            whileThere(formula, [=](const TextureLayer& current) { formula->setText(formulaOf(of(current), true)); });
        }
        rows->add(*type.find("function"));
        struct Argument {
            std::string_view key;
            std::string_view label;
        };
        static constexpr std::array<Argument, 6> arguments{
            {{"sources/0", QT_TRANSLATE_NOOP("Descriptions", "A from")},
             {"operands/0", QT_TRANSLATE_NOOP("Descriptions", "A reads")},
             {"sources/1", QT_TRANSLATE_NOOP("Descriptions", "B from")},
             {"operands/1", QT_TRANSLATE_NOOP("Descriptions", "B reads")},
             {"sources/2", QT_TRANSLATE_NOOP("Descriptions", "Mix from")},
             {"operands/2", QT_TRANSLATE_NOOP("Descriptions", "Mix reads")}}};
        for (int i = 0; i < std::ssize(arguments); ++i) {
            const Property& list = *type.find(pathHead(arguments[i].key));
            Property item = *list.element;
            item.key = arguments[i].key;
            item.label = arguments[i].label;
            item.tooltip = list.tooltip;
            item.defaultValue = list.defaultValue.as<List>()[i / 2];
            rows->add(item, [=, this] { return layer() && i / 2 < argumentCount(of(*layer()).function); });
        }
        rows->add(*type.find("scale"));
        return rows;
    }

    OpenLevel& m_level;
    Previews& m_previews;
    std::vector<Id> m_owners;
    std::size_t m_index;
};

/// The fewest and the most layers that any owner has.
std::pair<std::size_t, std::size_t> layerCounts(const Scene& scene, std::span<const Id> owners) {
    std::pair<std::size_t, std::size_t> counts{maxTextureLayers, 0};
    for (const Object* owner : findAll<Object>(scene, owners)) {
        counts = {std::min(counts.first, layersOf(*owner).size()), std::max(counts.second, layersOf(*owner).size())};
    }
    return {std::min(counts.first, counts.second), counts.second};
}

bool hasSurfaceLayers(const Scene& scene, std::span<const Id> owners) {
    const auto* geometry = owners.size() == 1 ? scene.find<Geometry>(owners.front()) : nullptr;
    const Surface* surface = geometry ? geometry->surfaceOf(0) : nullptr;
    return surface && !surface->textures.empty();
}

/// Adds the stack of texture layers of geometries or surfaces.
void addLayerStack(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    Previews& previews = context.previews;
    const std::vector<Id>& owners = context.objects;
    Document& document = level.document();
    auto* stack = new ImageTarget(
        [&document, owners](const std::vector<Path>& images) { addImageLayers(document, owners, images); });
    const auto signature = [&document, owners] {
        const auto [fewest, most] = layerCounts(document.scene(), owners);
        return List{static_cast<double>(fewest), most > fewest, hasSurfaceLayers(document.scene(), owners)};
    };
    QVBoxLayout* parts = columnIn(stack);
    parts->addWidget(rebuiltOn(level, signature, [&level, &previews, owners](QVBoxLayout& cards) {
        const auto [fewest, most] = layerCounts(level.scene(), owners);
        if (hasSurfaceLayers(level.scene(), owners)) {
            cards.addWidget(noteLabel(QObject::tr("The surface's own layers come first.")));
        }
        for (std::size_t index = 0; index < fewest; ++index) {
            cards.addWidget(new LayerCard(level, previews, owners, index, fewest));
        }
        if (most > fewest) {
            cards.addWidget(noteLabel(QObject::tr("Some of the selection has more layers.")));
        }
    }));

    auto* presets = new QMenu(stack);
    presets->setToolTipsVisible(true);
    for (const LayerPreset& preset : layerPresets()) {
        presets
            ->addAction(preset.label + u'…', stack,
                        [&level, stack, owners, &preset] {
                            if (const std::optional<Path> file = askForImage(stack->window())) {
                                level.document().apply(addLayer(level.scene(), owners, *file, preset));
                            }
                        })
            ->setToolTip(preset.tooltip);
    }
    QToolButton* add = menuButton(presets, QObject::tr("Add an image on top of the stack"));
    add->setIcon(themedIcon("add"));
    add->setText(QObject::tr("Add Layer"));
    QLabel* hint = elidedLabel(QObject::tr("or drop an image here"));
    setStyleFlag(hint, "dim", true);
    parts->addLayout(rowOf({add, hint}));
    column.addWidget(stack);
}

InspectorSection layerStackSection() {
    return {.key = "layers",
            .title = [] { return QObject::tr("Texture layers"); },
            .rank = section_rank::textureLayers,
            .fill = addLayerStack};
}

[[maybe_unused]] const bool layerStackRegistered = registerSection(Geometry::baseType(), layerStackSection()) &&
                                                   registerSection(Surface::staticType(), layerStackSection());

} // namespace

} // namespace diorama
