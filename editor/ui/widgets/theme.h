#pragma once

#include <QIcon>
#include <QPainter>

#include <string_view>

namespace diorama {

enum class Theme : std::uint8_t { Dark, Light };

/// Restyles the whole application.
void applyTheme(Theme theme);
/// Qt caches style sheet rules for the list of every combo box, and keeps them when the box is gone. This frees them.
void dropStyleCaches();

/// Gives an icon from resources/icons. It takes the colour of text, and is sharp at any display scaling.
QIcon themedIcon(std::string_view name);

/// Paints such an icon in any colour.
void paintIcon(QPainter& painter, std::string_view name, const QRectF& rect, const QColor& color);

} // namespace diorama
