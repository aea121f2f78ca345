#pragma once

#include "editor/document/document.h"
#include "editor/tools/pane_controller.h"
#include "engine/format/scene_file.h"
#include "tests/support/scenes.h"

namespace diorama {

/// A document and one pane, driven by made-up input. The pane starts from the front, at 50 pixels a metre.
class Desk : public testing::Test {
protected:
    Desk();

    void load(const SceneText& text) { document.reset(sceneOf(text)); }
    void select(std::initializer_list<const char*> ids);
    [[nodiscard]] std::vector<std::string> selected() const;
    [[nodiscard]] const Spatial& object(std::string_view id) const { return objectIn(document.scene(), id); }
    [[nodiscard]] Vec3 positionOf(std::string_view id) const { return object(id).world().translation(); }
    [[nodiscard]] std::string bytes() const { return sceneToText(document.scene()); }

    [[nodiscard]] Vec2 pixelOf(const Vec3& point) const { return context.view().project(point); }
    void click(const Vec2& position, Qt::KeyboardModifiers modifiers = {});
    /// Presses and moves, but keeps the button down.
    void beginDrag(const Vec2& from, const Vec2& to, Qt::KeyboardModifiers modifiers = {},
                   Qt::MouseButton button = Qt::LeftButton);
    void endDrag() { controller.release(m_pointer, m_button); }
    void drag(const Vec2& from, const Vec2& to, Qt::KeyboardModifiers modifiers = {},
              Qt::MouseButton button = Qt::LeftButton);
    /// These take a tool's id without "tool.".
    void take(const QString& tool) { toolbox.take(*toolbox.find("tool." + tool)); }
    [[nodiscard]] std::string toolInHand() const { return toolbox.current().description().id.mid(5).toStdString(); }
    /// Sets an option of the tool in hand. A choice is named by its key.
    void setOption(const QString& key, double value);
    void choose(const QString& key, const QString& choice);

    void type(const QString& text);
    void press(Qt::Key key) { controller.key({key}); }

    Document document;
    ToolSettings settings;
    Pane pane;
    Toolbox toolbox;
    Messages messages;
    ToolContext context{{document, settings, pane}, toolbox, messages};
    PaneController controller{context};
    /// The last refusal or note.
    std::string message;

private:
    Pointer m_pointer;
    Qt::MouseButton m_button = Qt::NoButton;
};

} // namespace diorama
