#include "editor/persistence/autosave.h"

#include "editor/document/out_of_memory.h"

namespace diorama {

Autosave::Autosave(Document& document, Path root)
    : m_document(document), m_root(std::move(root)), m_journal(m_root / Id::random().text()) {
    m_thread.setMaxThreadCount(1);

    // While the journal cannot be written, an empty change makes it try again now and then.
    m_retry.setInterval(std::chrono::seconds(2));
    connect(&m_retry, &QTimer::timeout, this, [this] { submit([] {}); });
    connect(this, &Autosave::troubleChanged, this, [this](const QString& trouble) {
        if (trouble.isEmpty()) {
            m_retry.stop();
        } else {
            m_retry.start();
        }
    });

    connect(&document, &Document::baselineChanged, this, &Autosave::restart);
    connect(&document, &Document::edited, this, &Autosave::writeEdit);
    connect(&document, &Document::sceneChanged, this, [this](const ChangeSet& changes) {
        for (const std::vector<Id>* ids : {&changes.added, &changes.removed, &changes.reparented}) {
            m_touched.insert(ids->begin(), ids->end());
        }
        for (const ChangeSet::ValueChange& change : changes.values) {
            m_touched.insert(change.object);
        }
    });
}

Autosave::~Autosave() {
    m_thread.waitForDone();
    if (!m_document.isModified()) {
        m_journal.discard();
    }
}

void Autosave::discard() {
    m_started = false;
    m_retry.stop();
    m_thread.waitForDone();
    m_journal.discard();
}

bool Autosave::flush() {
    m_thread.waitForDone();
    return m_trouble.empty();
}

void Autosave::restart(const std::string& text) {
    const Path& file = m_document.file();
    const auto base = std::make_shared<Journal::Base>();
    if (text.empty()) {
        *base = m_journal.baseOf(m_document.scene(), file);
    } else {
        *base = {file, folderOf(file), text};
    }
    m_fileHash = m_document.fileHash();
    base->fileHash = m_fileHash;

    m_touched = {};
    m_started = true;
    submit([this, base] { m_journal.restart(std::move(*base)); });
}

void Autosave::writeEdit() {
    // Undoing or redoing a reload changes what is known of the file, and only a new base can record that.
    if (m_started && m_fileHash != m_document.fileHash()) {
        restart({});
    }

    const std::vector<Id> ids(m_touched.begin(), m_touched.end());
    m_touched = {};
    if (m_started) {
        const auto patch = std::make_shared<ScenePatch>(encodePatch(m_document.scene(), ids, m_journal.assetsFolder()));
        submit([this, patch] { m_journal.append(std::move(*patch)); });
    }
}

void Autosave::submit(std::function<void()> change) {
    startJob(m_thread, [this, change = std::move(change)] {
        change();
        const Result<> written = m_journal.flush();

        const bool wasWorking = m_trouble.empty();
        m_trouble = written ? "" : written.error().message;
        if (wasWorking != written.has_value()) {
            emit troubleChanged(toQString(m_trouble));
        }
    });
}

std::vector<Autosave::Leftover> Autosave::leftovers() const {
    namespace fs = std::filesystem;
    std::vector<Leftover> found;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(m_root, error)) {
        auto journal = std::make_unique<Journal>(entry.path());
        if (!journal->claim()) {
            continue;
        }

        // An editor that is just starting has made its folder, and is about to lock it.
        const bool isNew = fs::file_time_type::clock::now() - entry.last_write_time(error) < std::chrono::minutes(1);
        const Result<Journal::Summary> summary = journal->summary();
        if (summary && summary->edits > 0) {
            found.push_back({std::move(journal), *summary});
        } else if (summary || (!isNew && !fs::exists(entry.path() / "journal", error))) {
            journal->discard();
        }
    }

    std::ranges::sort(found, std::greater(), [](const Leftover& leftover) { return leftover.summary.time; });
    return found;
}

} // namespace diorama
