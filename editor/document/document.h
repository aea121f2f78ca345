#pragma once

#include "editor/document/file_guard.h"
#include "editor/document/operation.h"
#include "editor/document/selection.h"
#include "editor/document/surface_offer.h"
#include "engine/animation/animate.h"
#include "engine/geometry/size_guard.h"
#include "engine/inside/inside_options.h"
#include "engine/platform/files.h"
#include "engine/query/picker.h"

#include <QObject>
#include <QUndoStack>

namespace diorama {

class Cutaways;
class Gesture;

/// The scene being edited, with its undo history, its selection and its file. Every change to the scene passes through
/// here and comes out as one sceneChanged(). What the changes are is up to the operations.
class Document final : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override;

    /// Its address changes at a reset.
    [[nodiscard]] const Scene& scene() const { return *m_scene; }
    /// The file that it was opened from or saved to, which may be a model. Empty for a new scene.
    [[nodiscard]] const Path& file() const { return m_file; }
    [[nodiscard]] bool isModified() const { return !m_history.isClean(); }
    [[nodiscard]] QUndoStack& history() { return m_history; }
    /// Its caches are all that it changes.
    [[nodiscard]] Picker& picker() const { return m_picker; }

    /// Every file that is rewritten for this document passes through it.
    [[nodiscard]] FileGuard& guard() const { return m_guard; }
    /// Of its file's bytes, as they were last read or written. It is empty if that is unknown.
    [[nodiscard]] const std::string& fileHash() const { return m_fileHash; }
    /// What is known of a file that is to be saved to. Any but its own has been chosen in a dialog.
    [[nodiscard]] KnownFile knownOf(const Path& target) const;

    /// Starts afresh, with no history. `text` is the file's, if the scene was read from it and has not changed.
    void reset(Scene scene, Path file = {}, const std::string& text = {}, std::string hash = {});
    /// Becomes what its file holds now, as an undo step. Undoing it takes fileHash() back too, so that saving asks.
    void reload(const Scene& scene, const std::string& text, std::string hash);
    /// Gives the text that it wrote.
    Result<std::string> save(const Path& file);
    /// For a scene that differs from its file without any undo step.
    void markUnsaved();
    /// Swaps in images and meshes that were read again. That is no edit: the scene's file would stay the same.
    void refreshAssets(Command swaps);

    /// Applies an operation as one undo step. If it is an error, or the scene refuses it, this emits refused() and
    /// changes nothing. An operation that changes no value adds no step.
    bool apply(Result<Operation> operation);
    /// Applies an operation, and keeps it for repeatLast().
    bool perform(const RepeatableOperation& operation);
    void setRepeatable(RepeatableOperation operation) { m_repeatable = std::move(operation); }
    [[nodiscard]] bool canRepeat() const { return m_repeatable != nullptr; }
    bool repeatLast() { return canRepeat() && apply(m_repeatable(*this)); }

    [[nodiscard]] bool isInGesture() const { return m_gesture != nullptr; }
    /// Rolls back the gesture in progress. Returns whether there was one.
    bool cancelGesture();
    /// During a gesture, these only roll the gesture back.
    void undo();
    void redo();

    [[nodiscard]] const Selection& selection() const { return m_selection; }
    /// Objects and elements that are not in the scene are left out.
    void select(const Selection& selection);
    void select(const std::vector<Id>& ids, SelectMode mode = SelectMode::Replace) {
        select(m_selection.changed(ids, mode));
    }
    /// The selected spatials that do not lie below another selected one, in the order of the selection.
    [[nodiscard]] const std::vector<const Spatial*>& selectedTops() const;
    /// Null when nothing is selected.
    [[nodiscard]] const Spatial* active() const;

    /// Subtrees that the panes leave out for now. This is not saved, not undone, and does not change the lighting.
    [[nodiscard]] const IdSet& hidden() const { return m_hidden; }
    void setHidden(IdSet hidden);

    /// What the panes leave out to show the level's rooms. It is null until the inside has been found, and may lag
    /// behind edits.
    [[nodiscard]] Cutaways* cutaways() const { return m_cutaways.get(); }
    /// The current storey stays the one that is nearest to where it was.
    void setCutaways(std::shared_ptr<Cutaways> cutaways);
    /// These hold for all panes. They are neither saved nor undone, and the storey is always one that there is.
    [[nodiscard]] const InsideOptions& inside() const { return m_inside; }
    void setInside(const InsideOptions& options);

    /// The scene is always posed for it. Moving it is no edit.
    [[nodiscard]] const Playhead& playhead() const { return m_playhead; }
    void setPlayhead(Playhead playhead);

    /// The layer that new objects go on. Not saved, and not undone.
    [[nodiscard]] const Layer* currentLayer() const { return m_scene->find<Layer>(m_currentLayer); }
    void setCurrentLayer(Id layer) { m_currentLayer = layer; }
    /// The surface that is painted with, and that what is drawn takes. It is neither saved nor undone.
    [[nodiscard]] const SurfaceOffer& currentSurface() const { return m_currentSurface; }
    void setCurrentSurface(SurfaceOffer surface);

    /// The frame that drawing, snapping, nudging and the flat panes go by. Its plane is y = 0, and it neither scales
    /// nor mirrors. It starts as the world's own, and is neither saved nor undone.
    [[nodiscard]] const Affine& workPlane() const { return m_workPlane; }
    void setWorkPlane(const Affine& frame);

signals:
    /// Every pointer into the old scene is about to dangle.
    void aboutToReset(QPrivateSignal);
    void sceneReset(QPrivateSignal);
    void sceneChanged(const diorama::ChangeSet& changes, QPrivateSignal);
    /// A step was undone or redone. It follows the sceneChanged() for the same changes.
    void stepReversed(const diorama::ChangeSet& changes, QPrivateSignal);
    /// A step was made, undone or redone. A gesture ends in one of these, however often it changed the scene.
    void edited(QPrivateSignal);
    /// The scene has no unsaved changes now. `text` is that of its file, or empty if no scene file holds it.
    void baselineChanged(const std::string& text, QPrivateSignal);
    void playheadMoved(QPrivateSignal);
    void selectionChanged(QPrivateSignal);
    void currentSurfaceChanged(QPrivateSignal);
    void workPlaneChanged(QPrivateSignal);
    void hiddenChanged(QPrivateSignal);
    /// The cutaways or their options changed.
    void insideChanged(QPrivateSignal);
    void fileChanged(QPrivateSignal);
    void refused(const QString& reason, QPrivateSignal);
    void noted(const QString& note, QPrivateSignal);

private:
    friend class Gesture;
    class Step;

    /// Applies a command and tells the world. Returns its inverse, or fails and leaves the command as it was.
    Result<Command> execute(Command& command, const std::optional<Selection>& selection,
                            SizeLimit limit = SizeLimit::Ignore);
    /// Updates the scene after a command, takes the selection if there is one, and emits what has changed.
    ChangeSet publishChanges(const Selection* selection);
    void pushStep(const QString& text, Command inverse, const Selection& before, bool merge);

    void refuse(const Error& error);
    /// Does the same as publishChanges(), after an undo or a redo.
    void publishReversal(const Selection* selection);

    /// What is left of a selection in the scene as it is, with each element under its present name.
    [[nodiscard]] Selection existing(const Selection& selection) const;

    std::unique_ptr<Scene> m_scene;
    SizeGuard m_sizeGuard;
    Path m_file;
    std::string m_fileHash;
    int m_saveCount = 0;
    mutable FileGuard m_guard;
    QUndoStack m_history;
    /// It is set from the failure of an undo or a redo until the history is back at this index.
    std::optional<int> m_stuckAtIndex;
    Selection m_selection;
    mutable std::optional<std::vector<const Spatial*>> m_tops;
    mutable Picker m_picker;
    IdSet m_hidden;
    std::shared_ptr<Cutaways> m_cutaways;
    InsideOptions m_inside;
    Id m_currentLayer;
    SurfaceOffer m_currentSurface;
    Affine m_workPlane;
    Playhead m_playhead;
    Gesture* m_gesture = nullptr;
    RepeatableOperation m_repeatable;
};

} // namespace diorama
