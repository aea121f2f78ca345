#pragma once

#include "engine/core/text.h"
#include "engine/math/vector.h"
#include "engine/platform/path_spelling.h"

#include <QComboBox>
#include <QDateTime>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>
#include <QWidget>

#include <functional>

namespace diorama {

// Small controls in the editor's one style. Qt reads markup into labels, tooltips and buttons, so a designer's own text
// must pass through one of these on its way there.

/// Escapes a text so that a tooltip shows it as it is.
QString literalTooltip(const QString& text);
/// Escapes a text for a button or a menu entry, in which & would mark a shortcut.
QString literalCaption(QString text);

/// Makes a label that never reads its text as markup.
QLabel* plainLabel(const QString& text = {});
/// Makes a dim label that wraps, for an explanation.
QLabel* noteLabel(const QString& text = {});
/// Makes a label that takes the room that it is given, and shortens its text to fit.
QLabel* elidedLabel(const QString& text = {});

/// Makes a list of plain sentences that wrap. They can be read, but not selected.
QListWidget* sentenceList(const std::vector<std::string>& sentences, const QString& name);
/// Makes a grid of named thumbnails that can be dragged out. Its actions are its context menu.
QListView* thumbnailView(const QString& name, int thumbnailSide);

QToolButton* iconButton(std::string_view icon, const QString& tooltip, const std::function<void()>& action);
QPushButton* textButton(const QString& text, const QString& tooltip, const std::function<void()>& action);
/// The button looks like a link, and shrinks to fit.
QPushButton* linkButton(const QString& text, const std::function<void()>& action);
/// The button shows its text, its icon and an arrow, and opens `menu` at once.
QToolButton* menuButton(QMenu* menu, const QString& tooltip);
/// Makes a combo box whose list follows the theme.
QComboBox* comboBox();
/// Makes a combo box that does not widen its panel to fit its longest entry.
QComboBox* narrowCombo();

/// Makes a row without margins. A null stands for a stretch.
QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets);
/// Gives a widget a column without margins.
QVBoxLayout* columnIn(QWidget* parent, int spacing = 4);

/// Opens a column of widgets under `anchor`, or over it where the screen ends. It deletes itself when it closes.
/// With a `height` of 0, it is as high as its contents.
void showPopup(QWidget* anchor, std::initializer_list<QWidget*> contents, int height = 0);

/// Lets a field hold text of any length. Qt would cut it at 32,767 letters without a word.
void removeLengthLimit(QLineEdit& field);

/// Sets a property that the style sheet selects on.
void setStyleFlag(QWidget* widget, const char* name, bool on);

/// Formats a time like "21 Dec 2026, 14:05:09".
QString timeInWords(const QDateTime& time);

QColor toQColor(const Vec4& color);
Vec4 toVec4(const QColor& color);
inline QString fromPath(const Path& path) {
    return QString::fromStdString(validUtf8(path.string()));
}
inline Path toPath(const QString& text) {
    return pathFromText(text.toStdString());
}

} // namespace diorama
