#include "editor/ui/panes/pane_store.h"

#include "engine/core/hash.h"

#include <QCoreApplication>
#include <QSettings>
#include <QSplitter>
#include <QVariantList>
#include <QVariantMap>

namespace diorama {

namespace {

constexpr qsizetype maxFiles = 100;
constexpr int maxDockedPanes = 16;

/// Writes values to a map, or reads them back, through one list of keys. A value that is missing or out of range keeps
/// what it has.
class Archive {
public:
    Archive() = default;
    explicit Archive(const QVariant& saved) : m_values(saved.toMap()), m_reading(true) {}

    template <class T>
    void operator()(const QString& key, T& value, double least = -1e12, double most = 1e12) {
        bool valid = false;
        if (!m_reading) {
            m_values[key] = static_cast<double>(value);
        } else if (const double saved = m_values.value(key).toDouble(&valid);
                   valid && saved >= least && saved <= most) {
            value = static_cast<T>(saved);
        }
    }

    void operator()(const QString& key, Vec3& value) {
        for (int axis = 0; axis < 3; ++axis) {
            (*this)(key + axisNames[axis], value[axis]);
        }
    }

    void operator()(const QString& key, QString& value) {
        value = m_reading ? m_values.value(key).toString() : (m_values[key] = value).toString();
    }

    void operator()(FreeCamera& camera) {
        (*this)("target", camera.target);
        (*this)("yaw", camera.yaw);
        (*this)("pitch", camera.pitch, -90, 90);
        (*this)("distance", camera.distance, 1e-4);
        (*this)("fov", camera.fov, 1, 170);
        (*this)("orthographic", camera.orthographic);
    }

    void operator()(Bookmark& bookmark) {
        (*this)("name", bookmark.name);
        (*this)(bookmark.camera);
    }

    void operator()(Pane& pane) {
        QString through = pane.sceneCamera ? toQString(pane.sceneCamera.text()) : QString();
        int shade = pane.display.shade ? static_cast<int>(*pane.display.shade) : -1;
        (*this)("sceneCamera", through);
        (*this)("shade", shade, -1, 3);
        pane.sceneCamera = through.isEmpty() ? Id() : Id(through.toStdString());
        pane.display.shade = shade < 0 ? std::nullopt : std::optional(static_cast<ShadeMode>(shade));
        (*this)(pane.camera);
        (*this)("mode", pane.display.mode, 0, static_cast<double>(DisplayMode::Normals));
        (*this)("fog", pane.display.fog);
        (*this)("workLight", pane.display.workLight);
        (*this)("grid", pane.grid);
        (*this)("icons", pane.icons);
        (*this)("bounds", pane.bounds);
        (*this)("section", pane.section.kind, 0, 2);
        (*this)("sectionAxis", pane.section.axis, 0, 2);
        (*this)("sectionPosition", pane.section.position);
        (*this)("sectionFlipped", pane.section.flipped);
        (*this)("sectionMin", pane.section.box.min);
        (*this)("sectionMax", pane.section.box.max);
    }

    template <class T>
    static QVariant of(T value) {
        Archive archive;
        archive(value);
        return archive.m_values;
    }

private:
    QVariantMap m_values;
    bool m_reading = false;
};

QString groupOf(const Path& file) {
    return "views/" + toQString(contentHash(fullPathOf(file).string()));
}

} // namespace

void savePaneLayout(const PaneArea& area) {
    QSettings settings;
    settings.setValue("panes/layout", static_cast<int>(area.paneLayout()));
    settings.setValue("panes/linked", area.isLinked());
    settings.setValue("panes/docked", static_cast<int>(area.panes().size() - PaneArea::centralCount));
    QVariantList splitters;
    for (const QSplitter* splitter : area.findChildren<QSplitter*>()) {
        splitters << splitter->saveState();
    }
    settings.setValue("panes/splitters", splitters);
}

void restorePaneLayout(PaneArea& area) {
    const QSettings settings;
    constexpr int four = static_cast<int>(PaneLayout::Four);
    area.setPaneLayout(static_cast<PaneLayout>(std::clamp(settings.value("panes/layout", four).toInt(), 0, four)));
    area.setLinked(settings.value("panes/linked").toBool());
    for (int i = std::min(settings.value("panes/docked").toInt(), maxDockedPanes); i > 0; --i) {
        area.addDockedPane({});
    }
    const QVariantList saved = settings.value("panes/splitters").toList();
    const QList<QSplitter*> splitters = area.findChildren<QSplitter*>();
    for (qsizetype i = 0; i < std::min(saved.size(), splitters.size()); ++i) {
        splitters[i]->restoreState(saved[i].toByteArray());
    }
}

void saveViews(const PaneArea& area, const Path& file) {
    QVariantList panes;
    QVariantList bookmarks;
    std::ranges::transform(area.panes(), std::back_inserter(panes),
                           [](const PaneWidget* pane) { return Archive::of(pane->viewport().pane()); });
    std::ranges::transform(area.bookmarks, std::back_inserter(bookmarks), Archive::of<Bookmark>);
    // In a file of their own, because they are far larger than all the other settings.
    QSettings settings(QCoreApplication::organizationName(), "views");
    const QString group = groupOf(file);
    settings.setValue(group + "/panes", panes);
    settings.setValue(group + "/bookmarks", bookmarks);
    QStringList order = settings.value("order").toStringList();
    order.removeAll(group);
    order.prepend(group);
    while (order.size() > maxFiles) {
        settings.remove(order.takeLast());
    }
    settings.setValue("order", order);
}

bool restoreViews(PaneArea& area, const Path& file) {
    const QSettings settings(QCoreApplication::organizationName(), "views");
    const QVariantList panes = settings.value(groupOf(file) + "/panes").toList();
    for (qsizetype i = 0; i < std::min<qsizetype>(panes.size(), std::ssize(area.panes())); ++i) {
        Viewport& viewport = area.panes()[i]->viewport();
        Archive{panes[i]}(viewport.pane());
        viewport.sync();
    }
    for (const QVariant& saved : settings.value(groupOf(file) + "/bookmarks").toList()) {
        Archive{saved}(area.bookmarks.emplace_back());
    }
    return !panes.isEmpty();
}

} // namespace diorama
