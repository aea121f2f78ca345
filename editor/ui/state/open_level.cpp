#include "editor/ui/state/open_level.h"

#include "editor/ui/state/inside_finder.h"

#include <QGuiApplication>

namespace diorama {

OpenLevel::OpenLevel(Messages& messages)
    : m_messages(messages), m_insideFinder(std::make_unique<InsideFinder>(m_document)) {
    m_settleTimer.setSingleShot(true);
    connect(&m_settleTimer, &QTimer::timeout, this, &OpenLevel::settle);
    connect(&m_document, &Document::sceneChanged, this, &OpenLevel::settleSoon);
    connect(&m_document, &Document::selectionChanged, this, &OpenLevel::settleSoon);
    connect(&m_document, &Document::playheadMoved, this, &OpenLevel::settleSoon);

    // No panel may go on showing a scene that is gone, so a reset does not wait.
    connect(&m_document, &Document::sceneReset, this, &OpenLevel::settle);

    // The designer may have edited the project file in another program.
    connect(&m_document, &Document::fileChanged, this, &OpenLevel::reloadProject);
    connect(qApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
        if (state == Qt::ApplicationActive) {
            reloadProject();
        }
    });
}

OpenLevel::~OpenLevel() = default;

void OpenLevel::reloadProject() {
    Result<Project> read = projectOf(m_document.file());

    // The same trouble is reported once, and not each time that the editor comes to the front.
    if (read) {
        m_projectTrouble.clear();
    } else if (read.error().message != m_projectTrouble) {
        m_projectTrouble = read.error().message;
        m_messages.refuse(read.error());
    }

    m_project = std::move(read).value_or(Project());
    emit projectChanged(QPrivateSignal());
    settle();
}

void OpenLevel::setKeying(bool keying) {
    m_keying = keying;
    settleSoon();
}

void OpenLevel::setWalkableArea(std::shared_ptr<const WalkableArea> area) {
    if (area != m_walkableArea) {
        m_walkableArea = std::move(area);
        emit walkableAreaChanged(QPrivateSignal());
    }
}

void OpenLevel::chooseSurface(Id surface) {
    if (surface) {
        m_document.setCurrentSurface({surface});
    }
    settleSoon();
    emit surfaceChosen(surface, QPrivateSignal());
}

void OpenLevel::settle() {
    emit settled(QPrivateSignal());
}

} // namespace diorama
