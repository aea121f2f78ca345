#include "tests/support/desk.h"

namespace diorama {

Desk::Desk() {
    pane.rect = {0, 0, 800, 600};
    pane.show(ViewDirection::Front);
    pane.camera.distance *= 12 / pane.camera.height();

    QObject::connect(&document, &Document::workPlaneChanged, [this] { pane.followWorkPlane(document.workPlane()); });

    const auto keep = [this](const QString& text) { message = text.toStdString(); };
    QObject::connect(&document, &Document::refused, keep);
    QObject::connect(&document, &Document::noted, keep);
    QObject::connect(&messages, &Messages::refused, keep);
    QObject::connect(&messages, &Messages::noted, keep);
}

void Desk::select(std::initializer_list<const char*> ids) {
    document.select(Selection(std::vector<Id>(ids.begin(), ids.end())));
}

std::vector<std::string> Desk::selected() const {
    std::vector<std::string> texts;
    std::ranges::transform(document.selection().ids(), std::back_inserter(texts), &Id::text);
    return texts;
}

void Desk::click(const Vec2& position, Qt::KeyboardModifiers modifiers) {
    drag(position, position, modifiers);
}

void Desk::beginDrag(const Vec2& from, const Vec2& to, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) {
    m_pointer = {to, modifiers};
    m_button = button;
    controller.press({from, modifiers}, button);
    controller.move({(from + to) / 2.0, modifiers});
    controller.move(m_pointer);
}

void Desk::drag(const Vec2& from, const Vec2& to, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) {
    beginDrag(from, to, modifiers, button);
    endDrag();
}

void Desk::setOption(const QString& key, double value) {
    const std::vector<ToolOption> options = toolbox.current().options(settings);
    const auto option = std::ranges::find(options, key, &ToolOption::key);
    ASSERT_NE(option, options.end()) << key.toStdString();
    option->set(value);
}

void Desk::choose(const QString& key, const QString& choice) {
    const std::vector<ToolOption> options = toolbox.current().options(settings);
    const auto option = std::ranges::find(options, key, &ToolOption::key);
    ASSERT_NE(option, options.end()) << key.toStdString();
    const auto entry = std::ranges::find(option->choices, choice, &ToolOption::Entry::key);
    ASSERT_NE(entry, option->choices.end()) << choice.toStdString();
    option->set(static_cast<double>(entry - option->choices.begin()));
}

void Desk::type(const QString& text) {
    for (const QChar letter : text) {
        controller.key({letter.toUpper().unicode(), letter});
    }
}

} // namespace diorama
