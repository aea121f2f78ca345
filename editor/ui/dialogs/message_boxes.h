#pragma once

#include "engine/core/error.h"
#include "engine/core/progress.h"

#include <QString>

#include <functional>

class QWidget;

namespace diorama {

/// Shows a headline over the error's own words, which are never read as markup.
void showError(QWidget* parent, const QString& headline, const Error& error);
/// Shows the first few warnings, and all of them under Details. If there are none, it does nothing.
void showWarnings(QWidget* parent, const QString& headline, const Warnings& warnings);

/// Runs `work` on another thread and waits for it. If that takes more than a moment, the window keeps painting behind
/// a dialog whose Cancel button sets `progress.cancelled`.
void runWithProgress(QWidget* parent, const QString& text, Progress& progress, const std::function<void()>& work);

} // namespace diorama
