#include "interpreter.h"

#include "level_calls.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QUrl>

#include <stdexcept>

namespace scripting {

namespace {

constexpr const char* preludeFile = ":/scripting/prelude.js";

QString answer(const std::pair<QString, QString>& request, diorama::plugin::Level& level,
               const Interpreter::Printer& print) {
    const QVariantList arguments = QJsonDocument::fromJson(request.second.toUtf8()).array().toVariantList();
    QJsonObject reply;
    try {
        if (request.first == "print") {
            print(arguments.value(0).toString());
        } else if (const QVariant value = callLevel(level, request.first, arguments); value.isValid()) {
            reply["value"] = QJsonValue::fromVariant(value);
        }
    } catch (const std::exception& error) {
        reply["error"] = error.what();
    }
    return QJsonDocument(reply).toJson(QJsonDocument::Compact);
}

/// The innermost line that is the script's own. Each frame reads "function:line:column:file".
int lineIn(const QStringList& frames, const QJSValue& error) {
    static const QRegularExpression stackLine("^[^@]*@(.*):(\\d+)$");
    for (const QString& frame : error.property("stack").toString().split('\n')) {
        if (const auto match = stackLine.match(frame); match.hasMatch() && !match.captured(1).endsWith("prelude.js")) {
            return match.captured(2).toInt();
        }
    }
    return error.hasProperty("lineNumber") ? error.property("lineNumber").toInt()
                                           : std::abs(frames.value(0).section(':', 1, 1).toInt());
}

} // namespace

Interpreter::Interpreter() : m_worker(std::make_unique<QObject>()) {
    m_worker->moveToThread(&m_thread);
    // The engine counts on a stack as large as a main thread's.
    m_thread.setStackSize(64U << 20U);
    m_thread.start();
    QMetaObject::invokeMethod(
        m_worker.get(),
        [this] {
            m_engine = new QJSEngine(m_worker.get());
            QJSEngine::setObjectOwnership(this, QJSEngine::CppOwnership);
            m_engine->evaluate(readText(preludeFile), "prelude.js").call({m_engine->newQObject(this)});
        },
        Qt::BlockingQueuedConnection);
}

Interpreter::~Interpreter() {
    QMetaObject::invokeMethod(m_worker.get(), [this] { delete m_engine; }, Qt::BlockingQueuedConnection);
    m_thread.quit();
    m_thread.wait();
}

QString Interpreter::call(const QString& name, const QString& arguments) {
    std::unique_lock lock(m_mutex);
    m_request = {name, arguments};
    m_changed.notify_all();
    m_changed.wait(lock, [this] { return m_reply.has_value(); });
    return *std::exchange(m_reply, std::nullopt);
}

Interpreter::Outcome Interpreter::evaluate(const QString& source, const QString& file) {
    QStringList frames;
    const QJSValue value = m_engine->evaluate(source, file, 1, &frames);
    if (m_engine->isInterrupted()) {
        return {file + ": it was stopped", true};
    }
    if (!frames.isEmpty() || value.isError()) {
        return {QString("%1:%2: %3").arg(file, QString::number(lineIn(frames, value)), value.toString()), true};
    }
    const QJSValue json = m_engine->globalObject().property("JSON").property("stringify").call({value});
    return {value.isUndefined() ? QString() : (json.isString() ? json : value).toString()};
}

QString Interpreter::run(const QString& source, const QString& file, diorama::plugin::Level& level,
                         const Printer& print) {
    m_engine->setInterrupted(false);
    QMetaObject::invokeMethod(m_worker.get(), [&] {
        const Outcome outcome = evaluate(source, file);
        const std::scoped_lock lock(m_mutex);
        m_outcome = outcome;
        m_changed.notify_all();
    });
    while (true) {
        if (level.shouldStop()) {
            m_engine->setInterrupted(true);
        }
        std::unique_lock lock(m_mutex);
        m_changed.wait_for(lock, std::chrono::milliseconds(30), [this] { return m_request || m_outcome; });
        if (const std::optional<Outcome> outcome = std::exchange(m_outcome, std::nullopt)) {
            return outcome->failed ? throw std::runtime_error(outcome->text.toStdString()) : outcome->text;
        }
        if (const auto request = std::exchange(m_request, std::nullopt)) {
            m_reply = answer(*request, level, print);
            m_changed.notify_all();
        }
    }
}

QStringList Interpreter::namesIn(const QString& path) {
    QStringList names;
    QMetaObject::invokeMethod(
        m_worker.get(),
        [&] {
            // Only own data is read, since a getter could call the level, which is not there now.
            const QJSValue list =
                m_engine->evaluate("(steps => Object.getOwnPropertyNames(steps.reduce((owner, step) => "
                                   "(Object.getOwnPropertyDescriptor(owner, step) || {}).value || {}, this)))");
            m_engine->setInterrupted(false);
            names =
                list.call({m_engine->toScriptValue(path.split('.', Qt::SkipEmptyParts))}).toVariant().toStringList();
        },
        Qt::BlockingQueuedConnection);
    names.sort();
    return names;
}

} // namespace scripting
