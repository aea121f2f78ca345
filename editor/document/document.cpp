#include "editor/document/document.h"

#include "editor/document/gesture.h"
#include "editor/document/orphans.h"
#include "editor/document/out_of_memory.h"
#include "engine/core/assert.h"
#include "engine/core/hash.h"
#include "engine/format/prefab_loader.h"
#include "engine/format/scene_file.h"
#include "engine/import/level_inputs.h"
#include "engine/inside/cutaways.h"
#include "engine/merge/scene_restore.h"

namespace diorama {

/// Holds the command that reverses whatever it did last, so undo and redo are the same act.
class Document::Step final : public QUndoCommand {
public:
    Step(Document& document, const QString& text, Command inverse, Selection before, bool merges)
        : QUndoCommand(text), m_document(document), m_reverse(std::move(inverse)), m_before(std::move(before)),
          m_after(document.selection()), m_index(document.m_history.index()), m_merges(merges) {}

    [[nodiscard]] int id() const override { return m_merges ? 1 : -1; }

    bool mergeWith(const QUndoCommand* later) override {
        return later->text() == text() &&
               std::ranges::equal(
                   m_reverse, static_cast<const Step*>(later)->m_reverse, [](const Edit& a, const Edit& b) {
                       const auto* first = std::get_if<SetValue>(&a);
                       const auto* second = std::get_if<SetValue>(&b);
                       return first && second && first->object == second->object && first->path == second->path;
                   });
    }

    void undo() override { reverse(m_before, m_index + 1); }

    void redo() override {
        // The stack redoes a step as it is pushed, when it has been applied already.
        if (std::exchange(m_pushed, true)) {
            reverse(m_after, m_index);
        }
    }

    /// Makes this the step that took in a change to the document's file, which had `hashBefore` until then.
    void markAsReload(std::string hashBefore) { m_reload = Reload{m_document.m_file, std::move(hashBefore)}; }

private:
    struct Reload {
        Path file;
        /// This is the hash that the document knows its file by on the other side of the step.
        std::string otherHash;
        /// While the step is undone, this is how many saves there had been by then.
        std::optional<int> saveCountAtUndo;
    };

    /// A level whose reload is undone lacks the file's change again, so it must not pass for having seen it.
    void reverseFileHash(Reload& reload) {
        const std::optional<int> saveCountAtUndo = std::exchange(reload.saveCountAtUndo, std::nullopt);
        if (!saveCountAtUndo) {
            reload.saveCountAtUndo = m_document.m_saveCount;
        }
        if (!leadToOneFile(reload.file, m_document.m_file)) {
            return;
        }

        // A save since the undo has replaced what was reloaded, and a redo does not bring that back to the disk.
        if (saveCountAtUndo && *saveCountAtUndo != m_document.m_saveCount) {
            reload.otherHash = m_document.m_fileHash;
        } else {
            std::swap(reload.otherHash, m_document.m_fileHash);
        }
    }

    /// Only a lack of memory can make this fail. The step then stays as it was, and the history stops at `indexBefore`.
    void reverse(const Selection& selection, int indexBefore) {
        if (m_document.m_stuckAtIndex) {
            return;
        }
        m_document.cancelGesture();

        // No exception may pass through QUndoStack, which would lose count in the middle of several steps.
        Result<Command> inverse = fail("there is not enough memory for this edit");
        runUnlessOutOfMemory(
            [&] { inverse = m_document.m_sizeGuard.attempt(*m_document.m_scene, m_reverse, SizeLimit::Ignore); });
        if (inverse) {
            m_reverse = std::move(*inverse);
            if (m_reload) {
                reverseFileHash(*m_reload);
            }
        } else {
            m_document.m_stuckAtIndex = indexBefore;
            m_document.refuse(inverse.error());
        }

        runUnlessOutOfMemory([&] { m_document.publishReversal(inverse ? &selection : nullptr); });
    }

    Document& m_document;
    Command m_reverse;
    Selection m_before;
    Selection m_after;
    /// Its place in the history.
    int m_index;
    bool m_merges;
    bool m_pushed = false;
    std::optional<Reload> m_reload;
};

Document::Document() : m_scene(std::make_unique<Scene>()) {
    // QUndoStack takes every step for a success, so after one that failed it is moved back to where the scene is.
    connect(&m_history, &QUndoStack::indexChanged, this, [this](int index) {
        if (m_stuckAtIndex && index != *m_stuckAtIndex) {
            m_history.setIndex(*m_stuckAtIndex);
            m_stuckAtIndex.reset();
        }
    });
}

Document::~Document() {
    DIORAMA_ASSERT(m_gesture == nullptr);
    m_history.disconnect(this);
}

KnownFile Document::knownOf(const Path& target) const {
    return leadToOneFile(target, m_file) ? KnownFile{m_fileHash} : KnownFile::chosenInDialog();
}

void Document::reset(Scene scene, Path file, const std::string& text, std::string hash) {
    cancelGesture();
    setWorkPlane({});
    emit aboutToReset(QPrivateSignal());

    m_selection = {};
    m_tops.reset();
    m_hidden.clear();
    m_cutaways.reset();
    m_inside = {};
    m_repeatable = nullptr;
    m_scene = std::make_unique<Scene>(std::move(scene));
    m_sizeGuard = {};
    m_scene->update();
    animate(*m_scene, m_playhead = {});
    m_file = std::move(file);
    m_fileHash = std::move(hash);

    emit sceneReset(QPrivateSignal());
    m_history.clear();
    emit selectionChanged(QPrivateSignal());
    emit hiddenChanged(QPrivateSignal());
    emit insideChanged(QPrivateSignal());
    emit fileChanged(QPrivateSignal());
    emit baselineChanged(text, QPrivateSignal());
}

void Document::reload(const Scene& scene, const std::string& text, std::string hash) {
    cancelGesture();
    const int stepIndex = m_history.index();
    if (!apply(Operation{tr("Reload"), commandToBecome(*m_scene, scene)})) {
        return;
    }

    // A reload that changes no value adds no step. QUndoStack hands its steps out only as constants.
    if (m_history.index() > stepIndex) {
        const auto* step = static_cast<const Step*>(m_history.command(stepIndex));
        const_cast<Step*>(step)->markAsReload(m_fileHash);
    }

    m_fileHash = std::move(hash);
    m_history.setClean();
    emit baselineChanged(text, QPrivateSignal());
}

Result<std::string> Document::save(const Path& file) {
    cancelGesture();
    if (!m_scene->prefabs().empty() && filesPlacedIn(m_scene->root()).contains(fullPathOf(file))) {
        return fail("{}: this level places that file, and a prefab cannot contain itself", file.string());
    }

    // The usual save, to the level's own file, need not look at every input.
    if (file != m_file) {
        DIORAMA_TRY(LevelInputs(*m_scene, m_file).checkSave(file));
    }

    FileSet files = encodeScene(*m_scene, file);
    DIORAMA_TRY(m_guard.save(files, knownOf(file)));

    ++m_saveCount;
    m_file = file;
    m_fileHash = contentHash(files.files.front().second);
    m_history.setClean();
    emit fileChanged(QPrivateSignal());
    emit baselineChanged(files.files.front().second, QPrivateSignal());
    return std::move(files.files.front().second);
}

void Document::markUnsaved() {
    m_history.resetClean();
    emit edited(QPrivateSignal());
}

void Document::refreshAssets(Command swaps) {
    if (const Result<Command> done = execute(swaps, std::nullopt); !done) {
        refuse(done.error());
    }
}

bool Document::apply(Result<Operation> operation) {
    if (cancelGesture()) {
        // The operation was worked out from a scene that has just been rolled back.
        return false;
    }
    if (!operation) {
        refuse(operation.error());
        return false;
    }

    const QString note = operation->note;
    Gesture gesture(*this, operation->text);
    if (const Result<> done = gesture.attempt(std::move(*operation)); !done) {
        refuse(done.error());
        return false;
    }
    gesture.commit();

    if (!note.isEmpty()) {
        emit noted(note, QPrivateSignal());
    }
    return true;
}

void Document::publishReversal(const Selection* selection) {
    emit stepReversed(publishChanges(selection), QPrivateSignal());
    emit edited(QPrivateSignal());
}

void Document::refuse(const Error& error) {
    emit refused(toQString(error.message), QPrivateSignal());
}

bool Document::perform(const RepeatableOperation& operation) {
    cancelGesture();
    if (!apply(operation(*this))) {
        return false;
    }
    m_repeatable = operation;
    return true;
}

void Document::undo() {
    if (!cancelGesture()) {
        m_history.undo();
    }
}

void Document::redo() {
    if (!cancelGesture()) {
        m_history.redo();
    }
}

void Document::setCurrentSurface(SurfaceOffer surface) {
    m_currentSurface = std::move(surface);
    emit currentSurfaceChanged(QPrivateSignal());
}

Selection Document::existing(const Selection& selection) const {
    const auto exists = [&](Id id) { return m_scene->find<Spatial>(id) != nullptr; };
    if (selection.elements().empty() && std::ranges::all_of(selection.ids(), exists)) {
        return selection;
    }

    std::vector<Id> ids;
    std::ranges::copy_if(selection.ids(), std::back_inserter(ids), exists);
    return Selection(ids, elementsIn(placeElements(*m_scene, selection.elements())));
}

void Document::select(const Selection& selection) {
    if (selection == m_selection) {
        return;
    }

    // The gesture may be about the old selection, and the argument may be the gesture's own.
    const Selection next = selection; // NOLINT(performance-unnecessary-copy-initialization)
    cancelGesture();
    m_selection = existing(next);
    m_tops.reset();
    emit selectionChanged(QPrivateSignal());
}

const std::vector<const Spatial*>& Document::selectedTops() const {
    if (!m_tops) {
        m_tops.emplace();
        // Two passes, so that no lookup waits for the object before it to come from memory.
        std::ranges::transform(m_selection.ids(), std::back_inserter(*m_tops),
                               [this](Id id) { return m_scene->find<Spatial>(id); });
        std::erase_if(*m_tops, [this](const Spatial* spatial) {
            const Node* above = spatial->parent();
            while (above && !m_selection.contains(above->id)) {
                above = above->parent();
            }
            return above != nullptr;
        });
    }
    return *m_tops;
}

const Spatial* Document::active() const {
    return m_selection.isEmpty() ? nullptr : m_scene->find<Spatial>(m_selection.active());
}

void Document::setPlayhead(Playhead playhead) {
    if (playhead != m_playhead) {
        animate(*m_scene, m_playhead = std::move(playhead));
        emit playheadMoved(QPrivateSignal());
    }
}

void Document::setWorkPlane(const Affine& frame) {
    if (std::exchange(m_workPlane, frame) != frame) {
        emit workPlaneChanged(QPrivateSignal());
    }
}

void Document::setHidden(IdSet hidden) {
    m_hidden = std::move(hidden);
    emit hiddenChanged(QPrivateSignal());
}

void Document::setCutaways(std::shared_ptr<Cutaways> cutaways) {
    const std::span<const Storey> storeys = cutaways->interior()->storeys();
    if (storeys.size() < 2) {
        m_inside.storey.reset();
    } else if (m_inside.storey) {
        const double floor = m_cutaways->interior()->storeys()[*m_inside.storey].floor;
        const auto gapTo = [floor](const Storey& storey) { return std::abs(storey.floor - floor); };
        m_inside.storey = std::ranges::min_element(storeys, {}, gapTo) - storeys.begin();
    }

    m_cutaways = std::move(cutaways);
    emit insideChanged(QPrivateSignal());
}

void Document::setInside(const InsideOptions& options) {
    DIORAMA_ASSERT(!options.storey || (m_cutaways && *options.storey < m_cutaways->interior()->storeys().size()));
    m_inside = options;
    emit insideChanged(QPrivateSignal());
}

Result<Command> Document::execute(Command& command, const std::optional<Selection>& selection, SizeLimit limit) {
    Result<Command> inverse = m_sizeGuard.attempt(*m_scene, command, limit);
    // A refused command was rolled back, which leaves the scene in need of an update too.
    publishChanges(inverse && selection ? &*selection : nullptr);
    return inverse;
}

ChangeSet Document::publishChanges(const Selection* selection) {
    ChangeSet changes = m_scene->update();
    animate(*m_scene, m_playhead);

    const Selection before = m_selection;
    if (selection && *selection != before) {
        m_selection = existing(*selection);
    } else if (!changes.removed.empty() || !m_selection.elements().empty()) {
        m_selection = existing(m_selection);
    }
    const bool reselected = m_selection != before;
    if (reselected || changes.changesStructure()) {
        m_tops.reset();
    }

    if (!changes.isEmpty()) {
        emit sceneChanged(changes, QPrivateSignal());
    }
    if (reselected) {
        emit selectionChanged(QPrivateSignal());
    }
    return changes;
}

void Document::pushStep(const QString& text, Command inverse, const Selection& before, bool merge) {
    // Meshes and images go with their last user, in the same step.
    if (Command removal = removeOrphans(*m_scene, inverse); !removal.empty()) {
        // If there is no memory even for that, they stay unused.
        if (Result<Command> restoring = execute(removal, std::nullopt)) {
            append(*restoring, std::move(inverse));
            inverse = std::move(*restoring);
        }
    }
    m_history.push(new Step(*this, text, std::move(inverse), before, merge));
    emit edited(QPrivateSignal());
}

bool Document::cancelGesture() {
    if (!m_gesture) {
        return false;
    }
    m_gesture->cancel();
    return true;
}

} // namespace diorama
