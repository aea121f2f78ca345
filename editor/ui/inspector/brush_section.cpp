#include "editor/operations/brush_edits.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

QString faceName(const Solid& solid, const Facet& facet) {
    const Vec3 normal = solid.world().normal(facet.normal());
    const int axis = dominantAxis(normal);
    const std::array names{QObject::tr("Right"),  QObject::tr("Left"),  QObject::tr("Top"),
                           QObject::tr("Bottom"), QObject::tr("Front"), QObject::tr("Back")};
    return QString("%1  %2").arg(facet.index + 1).arg(names[2 * axis + (normal[axis] < 0 ? 1 : 0)]);
}

void addFaceControls(QVBoxLayout& column, OpenLevel& level, const Solid& solid, const Polyhedron& shape,
                     std::size_t face) {
    Document& document = level.document();
    const Id id = solid.id;
    if (!dynamic_cast<const Brush*>(&solid)) {
        column.addWidget(noteLabel(
            QObject::tr("A block has one surface. As a brush it has one for each face, and gives up its parameters.")));
        column.addWidget(textButton(QObject::tr("Convert to Brushes"), QObject::tr("Edit its faces one by one"),
                                    [&document] { document.apply(convertToBrushes(document)); }));
        return;
    }
    QComboBox* faces = narrowCombo();
    faces->setAccessibleName(QObject::tr("Face"));
    for (const Facet& facet : shape) {
        faces->addItem(faceName(solid, facet), QVariant::fromValue(facet.index));
    }
    faces->setCurrentIndex(faces->findData(QVariant::fromValue(face)));
    QObject::connect(faces, &QComboBox::activated, faces, [=, &document] {
        const Facet& chosen = shape[static_cast<std::size_t>(faces->currentIndex())];
        document.select(Selection({id}, {{id, {ElementKind::Face, 0, chosen.normal()}}}));
    });
    column.addWidget(labelledRow(QObject::tr("Face"), faces));
    column.addWidget(surfaceSlotRow(level, {id}, face, QObject::tr("Surface")));
    auto* form = new PropertyForm(level, EditTarget({id}, fmt::format("faces/{}/", face)));
    form->addAll(BrushFace::staticType());
    column.addWidget(form);

    const auto restyling = [&](const QString& text, const QString& tooltip,
                               void (*change)(Polyhedron&, Facet&, const Affine&)) {
        return textButton(text, tooltip, [=, &document] {
            document.apply(
                restyleFaces(text, *document.scene().find<Solid>(id), [&](Polyhedron& all, const Affine& toTexture) {
                    if (const auto facet = std::ranges::find(all, face, &Facet::index); facet != all.end()) {
                        change(all, *facet, toTexture);
                    }
                }));
        });
    };
    auto* buttons = new QWidget;
    buttons->setLayout(rowOf(
        {restyling(QObject::tr("Fit"), QObject::tr("Cover the face with the image once"),
                   [](Polyhedron&, Facet& facet, const Affine& toTexture) { fitTexture(facet, toTexture); }),
         restyling(QObject::tr("To All Faces"), QObject::tr("Give the brush's other faces this surface and alignment"),
                   [](Polyhedron& all, Facet& facet, const Affine&) {
                       for (Facet& other : all) {
                           std::tie(other.surface, other.offset, other.scale, other.rotation) =
                               std::tuple(facet.surface, facet.offset, facet.scale, facet.rotation);
                       }
                   })}));
    column.addWidget(labelledRow({}, buttons));
}

/// Adds the texture lock of solids, and for one brush, the surface and alignment of its selected face.
void addFaceSection(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const std::vector<Id>& solids = context.objects;
    Document& document = level.document();
    auto* lock = new QCheckBox(QObject::tr("Textures move with it"));
    lock->setToolTip(QObject::tr("Without this, textures stay aligned with the world, and so with the neighbours"));
    QObject::connect(lock, &QCheckBox::clicked, lock, [=, &document](bool on) {
        document.apply(setTextureLock(findAll<Solid>(document.scene(), solids), on));
    });
    keepCurrent(level, lock, [=, &document] {
        lock->setChecked(std::ranges::all_of(findAll<Solid>(document.scene(), solids),
                                             [](const Solid* solid) { return solid->textureLock.has_value(); }));
    });
    column.addWidget(labelledRow(QObject::tr("Lock"), lock));
    if (solids.size() != 1) {
        return;
    }

    const auto shape = [&document, id = solids.front()] {
        const auto* solid = document.scene().find<Solid>(id);
        return solid ? shapeOf(*solid).value_or(Polyhedron()) : Polyhedron();
    };
    // It shows the face that was selected last, or else the first.
    const auto face = [=, &document] {
        const Polyhedron facets = shape();
        std::size_t index = facets.empty() ? 0 : facets.front().index;
        for (const PlacedElement& element : placeElements(document.scene(), document.selection().elements())) {
            if (element.object->id == solids.front() && element.shape.name.kind == ElementKind::Face) {
                index = element.shape.face;
            }
        }
        return index;
    };
    const auto signature = [=] { return List{static_cast<int>(shape().size()), static_cast<int>(face())}; };
    column.addWidget(rebuiltOn(
        level, signature,
        [=, &level](QVBoxLayout& body) {
            if (const auto* solid = level.scene().find<Solid>(solids.front())) {
                addFaceControls(body, level, *solid, shape(), face());
            }
        },
        3));
}

[[maybe_unused]] const bool faceSectionRegistered =
    registerSection(Solid::solidType(), {.key = "faces",
                                         .title = [] { return QObject::tr("Faces"); },
                                         .rank = section_rank::faces,
                                         .fill = addFaceSection});

} // namespace

} // namespace diorama
