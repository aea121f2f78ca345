#include "editor/operations/prefab_edits.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/aligning.h"
#include "editor/operations/texturing/painting.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/menus/menus.h"

namespace diorama {

namespace {

void askToReplaceSurface(QWidget* parent, Document& document) {
    const Scene& scene = document.scene();
    std::vector<SurfaceOffer> surfaces;
    QStringList names;
    for (const Surface* surface : surfacesOf(scene)) {
        surfaces.push_back({surface->id});
        names << distinctName(scene, *surface);
    }
    const QStringList namesInLevel = names;

    // The current surface may be an image that the level does not use yet.
    const SurfaceOffer& current = document.currentSurface();
    if (const Surface* offered = current.surfaceIn(scene); offered && !scene.find(current.id)) {
        surfaces.push_back(current);
        names << displayName(*offered);
    }
    const auto placeOf = [&](Id id) {
        const auto found = std::ranges::find(surfaces, id, &SurfaceOffer::id);
        return found == surfaces.end() ? 0 : static_cast<int>(found - surfaces.begin());
    };

    const std::vector<TexturedFace> faces = selectedTexturedFaces(document);
    FormDialog dialog(parent, QObject::tr("Replace Surface"), QObject::tr("Replace"));
    const QComboBox* old =
        dialog.addChoice(QObject::tr("Replace"), namesInLevel, placeOf(faces.empty() ? Id() : faces.back().surface));
    const QComboBox* chosen = dialog.addChoice(QObject::tr("With"), names, placeOf(current.id));
    const QComboBox* where =
        dialog.addChoice(QObject::tr("Where"), {QObject::tr("Everywhere"), QObject::tr("In the selection")}, 0);
    if (dialog.exec() != QDialog::Accepted || old->currentIndex() < 0) {
        return;
    }

    const Id from = surfaces.at(old->currentIndex()).id;
    const SurfaceOffer& to = surfaces.at(chosen->currentIndex());
    const std::array<const Spatial*, 1> level{&document.scene().root()};
    document.apply(where->currentIndex() == 0 ? replaceSurface(document.scene(), level, from, to)
                                              : replaceSurfaceInSelection(document, from, to));
}

void addAligningActions(QMenu* menu, ActionRegistry& actions, Document& document) {
    const auto add = [&](QMenu* parent, ActionSpec spec, const RepeatableOperation& operation) {
        spec.enabled = [&document] { return hasSelectedFaces(document); };
        actions.add(parent, std::move(spec), [&document, operation] { document.perform(operation); });
    };
    const auto with = [](auto operation, auto argument) {
        return [=](const Document& edited) { return operation(edited, argument); };
    };

    QMenu* justify = menu->addMenu(QObject::tr("&Justify"));
    add(justify, {"texture.left", QObject::tr("Justify &Left"), {}, "justify-left"},
        with(justifyTextures, Justification::Left));
    add(justify, {"texture.right", QObject::tr("Justify &Right"), {}, "justify-right"},
        with(justifyTextures, Justification::Right));
    add(justify, {"texture.top", QObject::tr("Justify &Top"), {}, "justify-top"},
        with(justifyTextures, Justification::Top));
    add(justify, {"texture.bottom", QObject::tr("Justify &Bottom"), {}, "justify-bottom"},
        with(justifyTextures, Justification::Bottom));
    add(justify, {"texture.centre", QObject::tr("Justify &Centre"), {}, "justify-centre"},
        with(justifyTextures, Justification::Centre));
    add(justify, {"texture.nextEdge", QObject::tr("Justify to Next &Edge"), {}, "justify-edge"},
        with(justifyTextures, Justification::NextEdge));

    add(menu, {"texture.fit", QObject::tr("&Fit Texture"), {}, "maximise"}, with(fitTextures, TextureAxes::Both));
    add(menu, {"texture.fitAcross", QObject::tr("Fit &Across")}, with(fitTextures, TextureAxes::Across));
    add(menu, {"texture.fitDown", QObject::tr("Fit D&own")}, with(fitTextures, TextureAxes::Down));
    add(menu, {"texture.fitTrim", QObject::tr("Fit to &Trim"), "Shift+J"}, fitToTrims);
    add(menu, {"texture.flipAcross", QObject::tr("F&lip Across"), {}, "flip-across"},
        with(flipTextures, TextureAxes::Across));
    add(menu, {"texture.flipDown", QObject::tr("Flip Do&wn"), {}, "flip-down"}, with(flipTextures, TextureAxes::Down));
    add(menu, {"texture.reset", QObject::tr("Re&set Texture"), {}, "reset"}, resetTextures);
}

} // namespace

void addTextureActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools,
                       Toolbox& toolbox) {
    addToolGroup(menu, actions, tools, toolbox, ToolGroup::Texture);
    menu->addSeparator();
    addAligningActions(menu, actions, document);

    menu->addSeparator();
    actions.add(menu,
                {.id = "texture.replace",
                 .text = QObject::tr("&Replace Surface…"),
                 .enabled = [&document] { return !document.scene().resources<Surface>().empty(); }},
                [&] { askToReplaceSurface(&actions.window(), document); });
}

} // namespace diorama
