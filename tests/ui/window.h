#pragma once

#include "editor/ui/main_window.h"
#include "engine/format/scene_file.h"
#include "tests/support/scenes.h"

#include <QComboBox>
#include <QLineEdit>
#include <QMimeData>
#include <QTest>
#include <QTimer>
#include <QWidgetList>

#include <deque>

namespace diorama {

/// The real window with fresh settings, on a small scene, driven as a designer would drive it.
class Window : public testing::Test {
protected:
    Window();
    ~Window() override;

    /// Switches the flat panes from their drawings to the level's own colours.
    void showTextures() const;
    /// Replaces the application and the window, keeping the settings.
    void restart();
    /// Lets timers, layouts and painting catch up.
    static void settle();

    [[nodiscard]] Document& document() const { return window->level().document(); }
    [[nodiscard]] const Spatial& object(std::string_view id) const { return objectIn(document().scene(), id); }
    [[nodiscard]] Viewport& pane(std::size_t index) const { return window->panes().panes().at(index)->viewport(); }
    [[nodiscard]] QPoint pixelOf(std::size_t index, const Vec3& point) const;
    [[nodiscard]] QColor colorAt(std::size_t index, const Vec3& point) const;
    void select(std::initializer_list<const char*> ids) const;
    void run(const QString& action) const;

    /// The visible control with this accessible name or text. `within` is the object name of an ancestor.
    template <class T = QWidget>
    T* find(const QString& name, const QString& within = {}) const {
        for (QWidget* widget : named(name, within)) {
            if (auto* match = dynamic_cast<T*>(widget)) {
                return match;
            }
        }
        throw std::runtime_error("no such control is visible: " + name.toStdString());
    }
    [[nodiscard]] QWidgetList named(const QString& name, const QString& within = {}) const;

    static void click(QWidget* widget, const QPoint& position = {}, Qt::KeyboardModifiers modifiers = {});
    static void drag(QWidget* widget, const QPoint& from, const QPoint& to, bool release = true);
    static void drop(QWidget* widget, const QPoint& position, const QMimeData& data);
    static void dropFile(QWidget* widget, const QPoint& position, const Path& file);
    static void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Replaces a field's text, and presses Enter.
    static void enter(QLineEdit* field, const QString& text);
    static void choose(QComboBox* combo, const QString& text);
    void openFold(const QString& key) const;
    /// Answers the next modal dialogs, in the order of the calls.
    void whenAsked(std::function<void(QWidget&)> answer);
    void answerWithFile(const Path& chosen);

    Sandbox folder;
    Path file;
    std::unique_ptr<Application> application;
    std::unique_ptr<MainWindow> window;

private:
    std::deque<std::function<void(QWidget&)>> m_answers;
    QTimer m_poll;
};

inline constexpr std::size_t frontPane = 2;

} // namespace diorama
