#include "editor/operations/brush_edits.h"
#include "editor/operations/rooms/baking.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "engine/geometry/solids/roof.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// Names the side of the world that a normal is nearest to.
QString sideName(const Vec3& normal) {
    const int axis = dominantAxis(normal);
    const bool isNegative = normal[axis] < 0;
    if (axis == 0) {
        return isNegative ? QObject::tr("Left") : QObject::tr("Right");
    }
    if (axis == 1) {
        return isNegative ? QObject::tr("Bottom") : QObject::tr("Top");
    }
    return isNegative ? QObject::tr("Back") : QObject::tr("Front");
}

QString faceName(const Solid& solid, const Facet& facet) {
    return QString("%1  %2").arg(facet.index + 1).arg(sideName(solid.world().normal(facet.normal())));
}

/// The one convex piece of a solid. It is empty if the solid is gone, or has no such shape.
Polyhedron shapeOfSolid(const Scene& scene, Id id) {
    const auto* solid = scene.find<Solid>(id);
    if (!solid) {
        return {};
    }
    return shapeOf(*solid).value_or(Polyhedron());
}

/// The index of the solid's face that was selected last, or else of its first.
std::size_t inspectedFaceOf(const Document& document, Id solid) {
    const Polyhedron facets = shapeOfSolid(document.scene(), solid);
    std::size_t index = facets.empty() ? 0 : facets.front().index;
    for (const PlacedElement& element : placeElements(document.scene(), document.selection().elements())) {
        if (element.object->id == solid && element.shape.name.kind == ElementKind::Face) {
            index = element.shape.face;
        }
    }
    return index;
}

QWidget* textureLockRow(OpenLevel& level, const std::vector<Id>& solids) {
    Document& document = level.document();
    auto* lock = new QCheckBox(QObject::tr("Textures move with it"));
    lock->setToolTip(QObject::tr("Without this, textures stay aligned with the world, and so with the neighbours"));

    QObject::connect(lock, &QCheckBox::clicked, lock, [=, &document](bool on) {
        document.apply(setTextureLock(findAll<Solid>(document.scene(), solids), on));
    });
    keepCurrent(level, lock, [=, &document] {
        const auto isLocked = [](const Solid* solid) { return solid->textureLock.has_value(); };
        lock->setChecked(std::ranges::all_of(findAll<Solid>(document.scene(), solids), isLocked));
    });
    return labelledRow(QObject::tr("Lock"), lock);
}

/// A row that lists a solid's faces, and selects the one that is chosen.
QWidget* faceChoiceRow(Document& document, const Solid& solid, std::size_t face) {
    const Polyhedron shape = shapeOfSolid(document.scene(), solid.id);
    QComboBox* faces = narrowCombo();
    faces->setAccessibleName(QObject::tr("Face"));
    for (const Facet& facet : shape) {
        faces->addItem(faceName(solid, facet), QVariant::fromValue(facet.index));
    }
    faces->setCurrentIndex(faces->findData(QVariant::fromValue(face)));

    QObject::connect(faces, &QComboBox::activated, faces, [&document, faces, shape, id = solid.id] {
        const Facet& chosen = shape[static_cast<std::size_t>(faces->currentIndex())];
        document.select(Selection({id}, {{id, {ElementKind::Face, 0, chosen.normal()}}}));
    });
    return labelledRow(QObject::tr("Face"), faces);
}

/// Changes the textures of a shape, starting from one of its facets.
using FacetChange = void (*)(Polyhedron& shape, Facet& facet, const Affine& toTexture);

void fitFacetTexture(Polyhedron& /*shape*/, Facet& facet, const Affine& toTexture) {
    fitTexture(facet, toTexture);
}

void copyTextureToAllFacets(Polyhedron& shape, Facet& facet, const Affine& /*toTexture*/) {
    for (Facet& other : shape) {
        other.surface = facet.surface;
        other.offset = facet.offset;
        other.scale = facet.scale;
        other.rotation = facet.rotation;
    }
}

void applyFacetChange(Document& document, const QString& text, Id solid, std::size_t face, FacetChange change) {
    const auto restyle = [&](Polyhedron& shape, const Affine& toTexture) {
        const auto facet = std::ranges::find(shape, face, &Facet::index);
        if (facet != shape.end()) {
            change(shape, *facet, toTexture);
        }
    };
    document.apply(restyleFaces(text, *document.scene().find<Solid>(solid), restyle));
}

QWidget* faceButtonsRow(Document& document, Id solid, std::size_t face) {
    const auto button = [&](const QString& text, const QString& tooltip, FacetChange change) {
        return textButton(text, tooltip, [=, &document] { applyFacetChange(document, text, solid, face, change); });
    };
    QPushButton* fit = button(QObject::tr("Fit"), QObject::tr("Cover the face with the image once"), fitFacetTexture);
    QPushButton* toAll =
        button(QObject::tr("To All Faces"), QObject::tr("Give the brush's other faces this surface and alignment"),
               copyTextureToAllFacets);

    auto* buttons = new QWidget;
    buttons->setLayout(rowOf({fit, toAll}));
    return labelledRow({}, buttons);
}

void addFaceControls(QVBoxLayout& column, OpenLevel& level, const Solid& solid) {
    Document& document = level.document();
    if (!dynamic_cast<const Brush*>(&solid)) {
        column.addWidget(noteLabel(
            QObject::tr("A block has one surface. As a brush it has one for each face, and gives up its parameters.")));
        column.addWidget(textButton(QObject::tr("Convert to Brushes"), QObject::tr("Edit its faces one by one"),
                                    [&document] { document.apply(convertToBrushes(document)); }));
        return;
    }

    const std::size_t face = inspectedFaceOf(document, solid.id);
    column.addWidget(faceChoiceRow(document, solid, face));
    column.addWidget(surfaceSlotRow(level, {solid.id}, face, QObject::tr("Surface")));

    auto* alignment = new PropertyForm(level, EditTarget({solid.id}, fmt::format("faces/{}/", face)));
    alignment->addAll(BrushFace::staticType());
    column.addWidget(alignment);
    column.addWidget(faceButtonsRow(document, solid.id, face));
}

/// Adds the texture lock of solids, and for one brush, the surface and alignment of its selected face.
void addFaceSection(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    column.addWidget(textureLockRow(level, context.objects));
    if (context.objects.size() != 1) {
        return;
    }

    const Id id = context.objects.front();
    const auto signature = [&level, id] {
        const std::size_t faceCount = shapeOfSolid(level.scene(), id).size();
        return List{static_cast<int>(faceCount), static_cast<int>(inspectedFaceOf(level.document(), id))};
    };
    const auto build = [&level, id](QVBoxLayout& body) {
        if (const auto* solid = level.scene().find<Solid>(id)) {
            addFaceControls(body, level, *solid);
        }
    };
    column.addWidget(rebuiltOn(level, signature, build, 3));
}

/// A roof has one surface that always lies along its slopes, and a cutter's textures always lie in the hole's sides.
bool hasFacesToStyle(const Object& solid) {
    return dynamic_cast<const Brush*>(&solid) || (isNoCutter(solid) && !dynamic_cast<const Roof*>(&solid));
}

[[maybe_unused]] const bool faceSectionRegistered =
    registerSection(Solid::solidType(), {.key = "faces",
                                         .title = [] { return QObject::tr("Faces"); },
                                         .rank = section_rank::faces,
                                         .appliesTo = hasFacesToStyle,
                                         .fill = addFaceSection});

} // namespace

} // namespace diorama
