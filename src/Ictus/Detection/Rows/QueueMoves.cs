namespace Ictus.Detection;

/// <summary>Gives a <see cref="Queue{T}"/> what <see cref="RowQueue{T}.MoveTo"/> does for rows.</summary>
internal static class QueueMoves
{
    public static void MoveTo<T>(this Queue<T> queue, Queue<T> other)
    {
        while (queue.TryDequeue(out T? item))
        {
            other.Enqueue(item);
        }
    }
}
