#pragma once

#include "editor/document/document.h"
#include "editor/document/messages.h"
#include "editor/ui/state/preferences.h"
#include "engine/pictures/picture_export.h"

#include <QWidget>

namespace diorama {

/// Draws pictures on another thread, each behind a progress dialog that lets editing go on.
///
/// A picture that has been started belongs to the window, and not to this object. Closing the window cancels it.
class PictureExporter {
public:
    PictureExporter(QWidget& window, const Document& document, const Preferences& preferences, Messages& messages)
        : m_window(window), m_document(document), m_preferences(preferences), m_messages(messages) {}

    void startExport(Frame frame, const ExportOptions& options, const Path& file) const;
    /// The picture goes to the clipboard.
    void startCopy(Frame frame, const TilingOptions& tiling) const;

private:
    QWidget& m_window;
    const Document& m_document;
    const Preferences& m_preferences;
    Messages& m_messages;
};

} // namespace diorama
