const DOWNLOAD_STARTS_WITHIN_MS = 60_000;

/** As in `plot-2026-01-31-14-05-09.csv`, in local time. */
export function datedName(stem: string, extension: string): string {
    return `${stem}-${new Date().toLocaleString('sv').replace(/\D/g, '-')}.${extension}`;
}

export function download(blob: Blob, name: string): void {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(blob);
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_STARTS_WITHIN_MS);
}
