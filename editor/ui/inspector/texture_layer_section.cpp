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

/// A frame that takes the images that are dropped on it.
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

/// One row of a combine equation. It edits an item of the list of sources, or of operands.
struct ArgumentRow {
    std::string_view key;
    std::string_view label;
    /// Which of the function's three arguments it belongs to.
    int argument;
};

constexpr std::array<ArgumentRow, 6> argumentRows{{{"sources/0", QT_TRANSLATE_NOOP("Descriptions", "A from"), 0},
                                                   {"operands/0", QT_TRANSLATE_NOOP("Descriptions", "A reads"), 0},
                                                   {"sources/1", QT_TRANSLATE_NOOP("Descriptions", "B from"), 1},
                                                   {"operands/1", QT_TRANSLATE_NOOP("Descriptions", "B reads"), 1},
                                                   {"sources/2", QT_TRANSLATE_NOOP("Descriptions", "Mix from"), 2},
                                                   {"operands/2", QT_TRANSLATE_NOOP("Descriptions", "Mix reads"), 2}}};

/// Describes the item that a row edits, as a property of its own.
Property argumentProperty(const Type& equationType, const ArgumentRow& row) {
    const Property& list = *equationType.find(pathHead(row.key));
    Property item = *list.element;
    item.key = row.key;
    item.label = row.label;
    item.tooltip = list.tooltip;
    item.defaultValue = list.defaultValue.as<List>()[row.argument];
    return item;
}

/// Edits the layer at one place in the stack of each owner. Its previews and texts are those of the last owner.
class LayerCard final : public ImageTarget {
public:
    /// `count` is how many cards the stack has.
    LayerCard(OpenLevel& level, Previews& previews, std::vector<Id> owners, std::size_t index, std::size_t count)
        : ImageTarget([this](const std::vector<Path>& images) { setImage(images.front()); }), m_level(level),
          m_previews(previews), m_owners(std::move(owners)), m_index(index) {
        setObjectName("layerCard");
        QVBoxLayout* column = columnIn(this, 3);
        column->setContentsMargins(5, 5, 3, 3);
        column->addLayout(header(count));

        QLabel* formula = formulaLabel();
        column->addWidget(formula);
        followLayer(formula, [formula](const TextureLayer& current) { formula->setText(formulaOf(current)); });
        column->addWidget(form("layer"));

        // The equations show only for a layer that combines.
        auto* equations = new QWidget;
        QVBoxLayout* equationFolds = columnIn(equations, 0);
        equationFolds->addWidget(
            fold(QObject::tr("Colour equation"), "rgb", true, [this] { return equationForm(/*forAlpha=*/false); }));
        equationFolds->addWidget(
            fold(QObject::tr("Alpha equation"), "alpha", false, [this] { return equationForm(/*forAlpha=*/true); }));
        column->addWidget(equations);
        followLayer(equations, [equations](const TextureLayer& current) {
            equations->setHidden(current.apply != ApplyMode::Combine);
        });

        auto* details = new QVBoxLayout;
        details->setSpacing(0);
        details->addWidget(fold(QObject::tr("Placement"), "placement", false, [this] { return form("placement"); }));
        details->addWidget(fold(QObject::tr("Sampling"), "sampling", false, [this] { return form("sampling"); }));
        column->addLayout(details);
    }

private:
    [[nodiscard]] const Scene& scene() const { return m_level.scene(); }

    /// The layer of each owner, or the record at a path within it.
    [[nodiscard]] EditTarget editTarget(std::string_view within = {}) const {
        return EditTarget(m_owners, fmt::format("textures/{}/{}", m_index, within));
    }

    void setImage(const Path& file) { m_level.document().apply(setLayerImage(scene(), m_owners, m_index, file)); }
    void moveTo(std::size_t index) { m_level.document().apply(moveLayer(scene(), m_owners, m_index, index)); }

    /// The last owner's layer. It is null if an edit has removed the layer or the owner.
    [[nodiscard]] const TextureLayer* layer() const {
        const Object* owner = scene().find(m_owners.back());
        if (!owner || m_index >= layersOf(*owner).size()) {
            return nullptr;
        }
        return &layersOf(*owner)[m_index];
    }

    /// Calls `refresh` now and after every change, while the layer exists and `widget` lives.
    void followLayer(QWidget* widget, const std::function<void(const TextureLayer&)>& refresh) {
        keepCurrent(m_level, widget, [this, refresh] {
            if (const TextureLayer* current = layer()) {
                refresh(*current);
            }
        });
    }

    [[nodiscard]] static QLabel* formulaLabel() {
        QLabel* formula = noteLabel();
        formula->setObjectName("formula");
        return formula;
    }

    [[nodiscard]] Fold* fold(const QString& title, const char* key, bool open,
                             const std::function<QWidget*()>& content) const {
        const QString foldKey = QString("layer%1.%2").arg(m_index).arg(key);
        return new Fold(
            title, foldKey, open, [content](QVBoxLayout& body) { body.addWidget(content()); }, Fold::Level::Minor);
    }

    [[nodiscard]] QWidget* form(std::string_view section) const {
        auto* rows = new PropertyForm(m_level, editTarget());
        rows->addAll(TextureLayer::staticType(), section);
        return rows;
    }

    /// The draw state of the owner's layers up to this one, on a plain square.
    [[nodiscard]] DrawState drawStateSoFar(const Object& owner) const {
        // A geometry's layers go over its colour, and over the layers of its surface.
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

    static void showImageName(QLabel* name, const Image* image) {
        const bool isMissing = image && !image->source.texture;
        const QString title = titleOf(image);
        name->setText(isMissing ? QObject::tr("Missing: %1").arg(title) : title);
        name->setToolTip(image ? literalTooltip(fromPath(image->source.file)) : QString());
        setStyleFlag(name, "error", isMissing);
    }

    /// Shows the layer's image on a button, and the result of the stack so far on a label.
    void showThumbnails(QToolButton* imageButton, QLabel* result, const Image* image) {
        // Drawing takes a switch of OpenGL's context, which an edit of any other property should not pay for.
        const Object& owner = *scene().find(m_owners.back());
        Value inputs = List{valueAt(owner, "textures"), valueAt(owner, "surfaces"), valueAt(owner, "states")};
        if (inputs == m_thumbnailInputs) {
            return;
        }
        m_thumbnailInputs = std::move(inputs);

        DrawState imageAlone = plainDrawState(Vec4(1));
        imageAlone.layers.push_back({{}, image ? image->textureOrPlaceholder() : placeholderTexture()});
        imageButton->setIcon(m_previews.draw(imageAlone, Previews::Shape::Square, thumbnailSize));
        result->setPixmap(m_previews.draw(drawStateSoFar(owner), Previews::Shape::Square, thumbnailSize));
    }

    [[nodiscard]] QWidget* enabledSwitch() const {
        // The property has no label of its own, so that the generated rows leave it out.
        Property enabled = *TextureLayer::staticType().find("enabled");
        enabled.label = QT_TRANSLATE_NOOP("Descriptions", "Layer on");

        QWidget* toggle = makeEditor(std::make_shared<Binding>(m_level, editTarget(), enabled));
        toggle->setToolTip(translated(enabled.tooltip));
        return toggle;
    }

    QToolButton* presetButton() {
        auto* presets = new QMenu(this);
        presets->setToolTipsVisible(true);
        for (const LayerPreset& preset : layerPresets()) {
            QAction* action = presets->addAction(preset.label, this, [this, &preset] {
                m_level.document().apply(applyLayerPreset(scene(), m_owners, m_index, preset));
            });
            action->setToolTip(preset.tooltip);
        }

        QToolButton* button = menuButton(presets, QObject::tr("Set this layer up for a common use"));
        button->setText(QObject::tr("Preset"));
        return button;
    }

    /// The presets, and the buttons that move or remove the layer.
    QLayout* buttonRow(std::size_t count) {
        QToolButton* up = iconButton("up", QObject::tr("Apply this layer earlier"), [this] { moveTo(m_index - 1); });
        QToolButton* down = iconButton("down", QObject::tr("Apply this layer later"), [this] { moveTo(m_index + 1); });
        QToolButton* remove = iconButton("delete", QObject::tr("Remove this layer"),
                                         [this] { m_level.document().apply(removeLayer(scene(), m_owners, m_index)); });
        up->setEnabled(m_index > 0);
        down->setEnabled(m_index + 1 < count);

        for (QToolButton* button : {up, down, remove}) {
            setStyleFlag(button, "compact", true);
        }
        return rowOf({presetButton(), nullptr, up, down, remove});
    }

    /// From the left: the switch, the image, its name over the buttons, and the result.
    QLayout* header(std::size_t count) {
        QWidget* toggle = enabledSwitch();
        QToolButton* imageButton = iconButton({}, QObject::tr("Choose another image"), [this] {
            if (const std::optional<Path> file = askForImage(window())) {
                setImage(*file);
            }
        });
        imageButton->setIconSize({thumbnailSize, thumbnailSize});
        setStyleFlag(imageButton, "compact", true);

        QLabel* name = elidedLabel();
        auto* result = new QLabel;
        result->setToolTip(QObject::tr("The result after this layer"));
        followLayer(name, [=, this](const TextureLayer& current) {
            const auto* image = targetOf<Image>(current.image);
            showImageName(name, image);
            showThumbnails(imageButton, result, image);
        });

        auto* middle = new QVBoxLayout;
        middle->setSpacing(0);
        middle->addWidget(name);
        middle->addLayout(buttonRow(count));

        QHBoxLayout* row = rowOf({toggle, imageButton});
        row->addLayout(middle, 1);
        row->addWidget(result);
        return row;
    }

    QWidget* equationForm(bool forAlpha) {
        const Type& type = forAlpha ? AlphaEquation::staticType() : CombineEquation::staticType();
        const auto equationOf = [forAlpha](const TextureLayer& current) -> const CombineEquation& {
            return forAlpha ? current.combine.alpha : current.combine.rgb;
        };
        auto* rows = new PropertyForm(m_level, editTarget(forAlpha ? "combine/alpha/" : "combine/rgb/"));

        // The colour's formula is at the top of the card already.
        if (forAlpha) {
            QLabel* formula = formulaLabel();
            rows->layout()->addWidget(formula);
            followLayer(formula,
                        [=](const TextureLayer& current) { formula->setText(formulaOf(equationOf(current), true)); });
        }

        rows->add(*type.find("function"));
        for (const ArgumentRow& row : argumentRows) {
            const auto isUsed = [this, equationOf, argument = row.argument] {
                return layer() && argument < argumentCount(equationOf(*layer()).function);
            };
            rows->add(argumentProperty(type, row), isUsed);
        }
        rows->add(*type.find("scale"));
        return rows;
    }

    OpenLevel& m_level;
    Previews& m_previews;
    std::vector<Id> m_owners;
    std::size_t m_index;
    /// The owner's values that the thumbnails were last drawn from.
    Value m_thumbnailInputs;
};

/// The min and the max number of layers that the owners have. Both are 0 if the owners are gone.
struct LayerCounts {
    std::size_t min = 0;
    std::size_t max = 0;
};

LayerCounts layerCountsOf(const Scene& scene, std::span<const Id> owners) {
    const std::vector<const Object*> present = findAll<Object>(scene, owners);
    if (present.empty()) {
        return {};
    }

    LayerCounts counts{.min = maxTextureLayers, .max = 0};
    for (const Object* owner : present) {
        counts.min = std::min(counts.min, layersOf(*owner).size());
        counts.max = std::max(counts.max, layersOf(*owner).size());
    }
    return counts;
}

/// Whether the only owner is a geometry whose surface has layers too.
bool hasSurfaceLayers(const Scene& scene, std::span<const Id> owners) {
    const auto* geometry = owners.size() == 1 ? scene.find<Geometry>(owners.front()) : nullptr;
    const Surface* surface = geometry ? geometry->surfaceOf(0) : nullptr;
    return surface && !surface->textures.empty();
}

/// Adds a card for each layer that all the owners have.
void addLayerCards(QVBoxLayout& column, OpenLevel& level, Previews& previews, const std::vector<Id>& owners) {
    if (hasSurfaceLayers(level.scene(), owners)) {
        column.addWidget(noteLabel(QObject::tr("The surface's own layers come first.")));
    }

    const LayerCounts counts = layerCountsOf(level.scene(), owners);
    for (std::size_t index = 0; index < counts.min; ++index) {
        column.addWidget(new LayerCard(level, previews, owners, index, counts.min));
    }
    if (counts.max > counts.min) {
        column.addWidget(noteLabel(QObject::tr("Some of the selection has more layers.")));
    }
}

/// A button whose menu adds a layer from a preset, after asking for its image. `stack` owns the menu.
QToolButton* newLayerButton(QWidget* stack, OpenLevel& level, const std::vector<Id>& owners) {
    auto* presets = new QMenu(stack);
    presets->setToolTipsVisible(true);
    for (const LayerPreset& preset : layerPresets()) {
        QAction* action = presets->addAction(preset.label + u'…', stack, [&level, stack, owners, &preset] {
            if (const std::optional<Path> file = askForImage(stack->window())) {
                level.document().apply(addLayer(level.scene(), owners, *file, preset));
            }
        });
        action->setToolTip(preset.tooltip);
    }

    QToolButton* button = menuButton(presets, QObject::tr("Add an image on top of the stack"));
    button->setIcon(themedIcon("add"));
    button->setText(QObject::tr("Add Layer"));
    return button;
}

/// Adds the stack of texture layers of geometries or surfaces.
void addLayerStack(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    Previews& previews = context.previews;
    const std::vector<Id>& owners = context.objects;
    auto* stack = new ImageTarget(
        [&level, owners](const std::vector<Path>& images) { addImageLayers(level.document(), owners, images); });
    QVBoxLayout* rows = columnIn(stack);

    const auto signature = [&level, owners] {
        const LayerCounts counts = layerCountsOf(level.scene(), owners);
        return List{static_cast<double>(counts.min), counts.max > counts.min, hasSurfaceLayers(level.scene(), owners)};
    };
    const auto build = [&level, &previews, owners](QVBoxLayout& body) { addLayerCards(body, level, previews, owners); };
    rows->addWidget(rebuiltOn(level, signature, build));

    QLabel* hint = elidedLabel(QObject::tr("or drop an image here"));
    setStyleFlag(hint, "dim", true);
    rows->addLayout(rowOf({newLayerButton(stack, level, owners), hint}));
    column.addWidget(stack);
}

InspectorSection layerStackSection() {
    return {.key = "layers",
            .title = [] { return QObject::tr("Texture layers"); },
            .rank = section_rank::textureLayers,
            .appliesTo = isNoCutter,
            .fill = addLayerStack};
}

[[maybe_unused]] const bool layerStackRegistered = registerSection(Geometry::baseType(), layerStackSection()) &&
                                                   registerSection(Surface::staticType(), layerStackSection());

} // namespace

} // namespace diorama
